// The `#fragment` of a link, and the ids that it may name.
import { decodeHTMLAttribute } from "entities";
import { decodeLeniently } from "../project/paths.ts";

/** A backslash may stand before the quotes, since a slot that is not shown yet travels as JSON. */
const ID = /\s(?:id|name)=\\?(?:"([^"]*?)\\?"|'([^']*)'|([^\s"'>]+))/gi;

/** It errs towards more: text that looks like an attribute counts. */
export function idsIn(html: string): Set<string> {
  const ids = new Set<string>();
  for (const [, doubled, single, bare] of html.matchAll(ID)) {
    const id = doubled ?? single ?? bare!;
    ids.add(id.includes("&") ? decodeHTMLAttribute(id) : id);
  }
  return ids;
}

/** The id that a link asks for. The top of a page, a text fragment, and a route or state for a script are none. */
export function fragmentOf(href: string): string | undefined {
  const fragment = /#(.*?)(?::~:|$)/s.exec(href)?.[1];
  return fragment && !/^top$|^[/!?]|=/i.test(fragment) ? decodeLeniently(fragment) : undefined;
}
