import type { MarkdownIt, Token, default as createMarkdownIt } from "markdown-it";
import type { Heading } from "../../../runtime/pages/types.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { requireLazily } from "../project/installation.ts";
import type { Site } from "../project/site.ts";
import { anchorHeadings } from "./anchors.ts";
import { codeBlockStart } from "./code-styles.ts";
import { readFrontMatter } from "./front-matter.ts";
import { highlight } from "./highlight.ts";
import { rewriteRawHtml } from "./raw-html.ts";
import { type UrlRewriter, urlRewriter } from "./urls.ts";

export interface RenderedMarkdown {
  readonly frontMatter: Record<string, unknown>;
  readonly headings: readonly Heading[];
  readonly html: string;
}

/** Made on first use, since most sites have no Markdown. It keeps nothing from one file to the next. */
let parser: MarkdownIt | undefined;

export function renderMarkdown(site: Site, file: SourceFile, report: Report): RenderedMarkdown {
  parser ??= createParser();
  const { values, end } = readFrontMatter(file.text, report);
  const references = {};
  const tokens = parser.parse(file.text.slice(end), references);
  rewriteUrls(tokens, urlRewriter(site, file, report));
  const headings = anchorHeadings(tokens, [site.config.mountId]);
  return { frontMatter: values, headings, html: parser.renderer.render(tokens, parser.options, references) };
}

/** Finds a page's faults, hashes the files that it refers to and gives its front matter, without rendering it. */
export function checkMarkdown(site: Site, file: SourceFile, report: Report): Record<string, unknown> {
  const { values, end } = readFrontMatter(file.text, report);
  rewriteUrls((parser ??= createParser()).parse(file.text.slice(end), {}), urlRewriter(site, file, report));
  return values;
}

function createParser(): MarkdownIt {
  const markdown = (requireLazily("markdown-it") as typeof createMarkdownIt)({ html: true, linkify: true });
  // That leaves the inline rule, for URLs with a scheme. This one is slow, and would link `setup.md` to Moldova.
  markdown.core.ruler.disable("linkify");
  const { escapeHtml } = markdown.utils;
  markdown.renderer.rules.fence = markdown.renderer.rules.code_block = (tokens, index) => {
    const { content, info } = tokens[index]!;
    const language = /^[^\s{]*/.exec(info.trim())![0];
    const attribute = language && ` class="language-${escapeHtml(language)}"`;
    return `${codeBlockStart}<code${attribute}>${highlight(content, language) ?? escapeHtml(content)}</code></pre>\n`;
  };
  return markdown;
}

function rewriteUrls(tokens: readonly Token[], rewrite: UrlRewriter): void {
  for (const token of tokens) {
    if (token.type === "inline") rewriteUrls(token.children ?? [], rewrite);
    else if (token.type === "link_open") token.attrSet("href", rewrite(String(token.attrGet("href")), "link"));
    else if (token.type === "image") token.attrSet("src", rewrite(String(token.attrGet("src")), "file"));
    else if (token.type.startsWith("html_")) token.content = rewriteRawHtml(token.content, rewrite);
  }
}
