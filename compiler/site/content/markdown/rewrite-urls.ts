// Points the URLs among a page's tokens at where things are deployed.
import { decodeLeniently } from "../../project/paths.ts";
import { isFileRelative, isRootRelative } from "../../project/urls.ts";
import { checkHtml, checkUrl } from "./foreign-syntax.ts";
import type { ParsedMarkdown } from "./parse.ts";
import { findSpan, visitTokens } from "./positions.ts";
import { rewriteRawHtml } from "./raw-html.ts";

/** Gives the URL to write. `isRaw`: it stands in raw HTML. */
export type UrlMapper = (use: "file" | "link", url: string, line: number, isRaw: boolean) => string;

/** `resizes`: the site's own images are marked, to get smaller files. */
export function rewriteUrls(parsed: ParsedMarkdown, mapUrl: UrlMapper, resizes: boolean): void {
  const { file, components, report } = parsed;
  visitTokens(parsed.tokens, (token, line) => {
    if (token.type === "link_open" || token.type === "image") {
      const name = token.type === "image" ? "src" : "href";
      const url = String(token.attrGet(name));
      if (url.includes("%7B")) checkUrl(decodeLeniently(url), line, parsed);
      const rewritten = mapUrl(name === "src" ? "file" : "link", url, line, false);
      token.attrSet(name, rewritten);
      const isFound = isRootRelative(url) || (isFileRelative(url) && rewritten !== url);
      if (name === "src" && resizes && isFound) token.attrs!.unshift(["data-image", "markdown"]);
    } else if (token.type === "html_block" || token.type === "html_inline") {
      checkHtml(token.content, line, parsed);
      token.content = rewriteRawHtml(token.content, {
        url: (url, use) => mapUrl(use, url, line, true),
        capitalized: (name) => report(findSpan(file, line, `<${name}`), "markdown_tag_unknown", name, [...components]),
      });
    }
  });
}
