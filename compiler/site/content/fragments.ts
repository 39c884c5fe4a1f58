// The `#fragment` of a link, and the ids that it may name.
import { decodeHTMLAttribute } from "entities";
import { decodeLeniently } from "../project/paths.ts";

/** A backslash may stand before the quotes, since a slot that is not shown yet travels as JSON. */
const ID = /(?<=\s(?:id|name))=\\?(?:"([^"]*?)\\?"|'([^']*)'|([^\s"'>]+))/iy;

/** It errs towards more: text that looks like an attribute counts. */
export function idsIn(html: string): Set<string> {
  const ids = new Set<string>();
  // Every page comes through here, and `indexOf` passes over prose many times as fast as a pattern does.
  for (let equals = html.indexOf("="); equals >= 0; equals = html.indexOf("=", equals + 1)) {
    // Most are `class`.
    if (html[equals - 1] === "s") continue;
    ID.lastIndex = equals;
    const match = ID.exec(html);
    if (!match) continue;
    const id = match[1] ?? match[2] ?? match[3]!;
    ids.add(id.includes("&") ? decodeHTMLAttribute(id) : id);
  }
  return ids;
}

/** The id that a link asks for. The top of a page, a text fragment, and a route or state for a script are none. */
export function fragmentOf(href: string): string | undefined {
  if (!href.includes("#")) return undefined;
  const fragment = /#(.*?)(?::~:|$)/s.exec(href)?.[1];
  return fragment && !/^top$|^[/!?]|=/i.test(fragment) ? decodeLeniently(fragment) : undefined;
}
