import { Parser } from "htmlparser2";
import { isUrlAttribute, isUrlListAttribute } from "../../../runtime/shared/attributes.ts";
import { escape } from "../../../runtime/shared/escape.ts";
import { mapSrcset } from "../../parse/srcset.ts";
import type { UrlRewriter } from "./urls.ts";

const fileTags = new Set(["img", "source", "video", "audio", "track", "script", "link", "embed", "object", "image"]);

/** HTML that stands in Markdown, with its URLs rewritten and without its comments, which templates drop too. */
export function rewriteRawHtml(html: string, rewrite: UrlRewriter): string {
  let result = "";
  let copied = 0;
  let tag = "";
  const replace = (start: number, end: number, text: string): void => {
    result += html.slice(copied, start) + text;
    copied = end;
  };
  const parser: Parser = new Parser({
    onopentagname: (name) => void (tag = name),
    oncomment: () => replace(parser.startIndex, parser.endIndex + 1, ""),
    onattribute(name, value) {
      const use = fileTags.has(tag) ? "file" : "link";
      let rewritten = value;
      if (isUrlAttribute(name)) rewritten = rewrite(value, use);
      else if (isUrlListAttribute(name)) rewritten = mapSrcset(value, (url) => rewrite(url, "file"));
      if (rewritten !== value) replace(parser.startIndex, parser.endIndex, `${name}="${escape(rewritten)}"`);
    },
  });
  parser.end(html);
  return result + html.slice(copied);
}
