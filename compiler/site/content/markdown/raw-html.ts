// HTML that stands in Markdown.
import { Parser } from "htmlparser2";
import { isUrlAttribute, isUrlListAttribute } from "../../../../runtime/shared/attributes.ts";
import { escape } from "../../../../runtime/shared/escape.ts";
import { isHtmlTag, isVoid } from "../../../parse/elements.ts";
import { mapSrcset } from "../../../parse/srcset.ts";

export interface HtmlVisitor {
  /** Gives the URL to write. */
  url(url: string, use: "link" | "file"): string;
  /** Is told of a tag that looks like a component. */
  capitalized(name: string): void;
}

const FILE_TAGS = new Set(["img", "source", "video", "audio", "track", "script", "link", "embed", "object", "image"]);

/** Rewrites its URLs, drops its comments as templates do, and closes an element that is written as `<sup />`. */
export function rewriteRawHtml(html: string, visitor: HtmlVisitor): string {
  let result = "";
  let copied = 0;
  let tag = "";
  const replace = (start: number, end: number, text: string): void => {
    result += html.slice(copied, start) + text;
    copied = end;
  };
  const parser: Parser = new Parser({
    onopentagname(name) {
      tag = name;
      const written = /^<([A-Z]\w*)(?![\w:-])/.exec(html.slice(parser.startIndex, parser.endIndex + 1))?.[1];
      // `<BR>` is HTML as it used to be written.
      if (written && (/[a-z]/.test(written) || !isHtmlTag(name))) visitor.capitalized(written);
    },
    onopentag(name, attributes, isImplied) {
      // A browser ignores the slash, and would put all that follows into the element.
      const isEmpty = !isImplied && /[\s"'\w]\/>$/.test(html.slice(parser.endIndex - 2, parser.endIndex + 1));
      const isContainer =
        isHtmlTag(name) && !isVoid(name) && (name !== "a" || "id" in attributes || "name" in attributes);
      const endsValue = Object.values(attributes).at(-1)?.endsWith("/") && !/[\s"']/.test(html[parser.endIndex - 2]!);
      if (isEmpty && isContainer && !endsValue) replace(parser.endIndex - 1, parser.endIndex + 1, `></${name}>`);
    },
    oncomment() {
      // The parser also takes `<?php … ?>` and `<![CDATA[ … ]]>` for comments.
      if (html.startsWith("<!--", parser.startIndex)) replace(parser.startIndex, parser.endIndex + 1, "");
    },
    onattribute(name, value) {
      let rewritten = value;
      if (isUrlAttribute(name)) rewritten = visitor.url(value, FILE_TAGS.has(tag) ? "file" : "link");
      else if (isUrlListAttribute(name)) rewritten = mapSrcset(value, (url) => visitor.url(url, "file"));
      if (rewritten !== value) replace(parser.startIndex, parser.endIndex, `${name}="${escape(rewritten)}"`);
    },
  });
  parser.end(html);
  return result + html.slice(copied);
}
