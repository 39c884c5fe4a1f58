// Writes a page's attributes of `<html>` and `<body>` into the shell's tags.
import { escape } from "../shared/escape.ts";
import { ROOT_META } from "../shared/head.ts";
import type { HeadTag } from "./assemble.ts";

const KEY_PREFIX = `meta:name:${ROOT_META}`;
const ATTRIBUTE = /\s+([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;
const ROOT_TAG = /<!--[^]*?-->|<(script|style)\b[^]*?<\/\1|<(html|body)(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*>/gi;
/** The attributes that are left out when empty, since that means a missing value. */
const NEVER_EMPTY = new Set(["lang", "dir", "class", "id"]);

export function rootAttributeTag(element: "html" | "body", name: string, value: string): HeadTag {
  const metaName = `${ROOT_META}${element}:${name}`;
  return { key: `meta:name:${metaName}`, html: `<meta name="${metaName}" content="${escape(value)}">` };
}

export function isRootAttributeTag({ key }: HeadTag): boolean {
  return key?.startsWith(KEY_PREFIX) === true;
}

/**
 * `opening` is the document up to the page's content. With `keepsShell`, each replaced value stays in an attribute
 * `data-shell-…`, from which a script puts it back.
 */
export function withRootAttributes(opening: string, tags: readonly HeadTag[], keepsShell: boolean): string {
  const byElement = { html: new Map<string, string>(), body: new Map<string, string>() };
  for (const [key, html] of new Map(tags.map((tag) => [tag.key!, tag.html]))) {
    const [, element, name] = /^(html|body):(.+)/.exec(key.slice(KEY_PREFIX.length)) ?? [];
    const content = / content(?:="([^"]*)")?/.exec(html);
    if (name === undefined || !content || (!content[1] && NEVER_EMPTY.has(name))) continue;
    byElement[element as "html" | "body"].set(name, content[1] ?? "");
  }

  const unplaced = new Set(["html", "body"] as const);
  let html = opening.replace(ROOT_TAG, (tag, _raw, written?: string) => {
    const element = written?.toLowerCase() as "html" | "body";
    return unplaced.delete(element) ? withAttributes(tag, byElement[element], keepsShell) : tag;
  });
  // The shell has left the tag out. A parser gives the attributes of a late one to the element that it has implied.
  for (const element of unplaced) {
    if (byElement[element].size > 0) html += withAttributes(`<${element}>`, byElement[element], false);
  }
  return html;
}

/** Sets attributes in a start tag. `values` are escaped already. A class is added to the shell's. */
function withAttributes(tag: string, values: ReadonlyMap<string, string>, keepsShell: boolean): string {
  const ofShell = new Map<string, string>();
  let result = tag.slice(0, -1).replace(ATTRIBUTE, (attribute, name: string, ...forms: (string | undefined)[]) => {
    if (!values.has(name.toLowerCase())) return attribute;
    ofShell.set(name.toLowerCase(), (forms[0] ?? forms[1] ?? forms[2] ?? "").replaceAll('"', "&quot;"));
    return "";
  });
  for (const [name, value] of values) {
    const replaced = ofShell.get(name);
    result += ` ${name}="${name === "class" && replaced ? `${replaced} ${value}` : value}"`;
    if (keepsShell && replaced !== undefined) result += ` data-shell-${name}="${replaced}"`;
  }
  return `${result}>`;
}
