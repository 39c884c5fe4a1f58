import { Parser } from "htmlparser2";
import { escape } from "../../../runtime/shared/escape.ts";
import type { UrlRewriter } from "./urls.ts";

const fileTags = new Set(["img", "source", "video", "audio", "track", "script", "link", "embed", "object", "image"]);
const urlAttributes = new Set(["href", "src", "poster", "action", "formaction", "data", "cite"]);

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
      if (urlAttributes.has(name)) rewritten = rewrite(value, use);
      else if (name === "srcset" && !value.includes("data:")) {
        rewritten = value.replace(/(?<=^\s*|,\s*)[^\s,]+/g, (url) => rewrite(url, "file"));
      }
      if (rewritten !== value) replace(parser.startIndex, parser.endIndex, `${name}="${escape(rewritten)}"`);
    },
  });
  parser.end(html);
  return result + html.slice(copied);
}
