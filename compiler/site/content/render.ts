// Renders one Markdown file.
import type { Heading } from "../../../runtime/pages/types.ts";
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.ts";
import type { SourceLocation } from "../project/config/config.ts";
import type { Site } from "../project/site.ts";
import type { Values } from "./front-matter.ts";
import { IMAGE_MARK, imageProcessor } from "./images/processor.ts";
import { highlightWith } from "./markdown/fences.ts";
import { parseMarkdown, type ParsedMarkdown, splitParts } from "./markdown/parse.ts";
import { findSpan } from "./markdown/positions.ts";
import { rewriteUrls } from "./markdown/rewrite-urls.ts";
import { summaryOf } from "./page-index.ts";
import { hasTitle, withImageUrls } from "./page-values.ts";
import { UrlRewriter, type WrittenLink } from "./urls.ts";

export interface MarkdownDocument {
  /** With the URLs of its images, and with a title if it has a heading. */
  readonly frontMatter: Values;
  readonly headings: readonly Heading[];
  readonly links: readonly WrittenLink[];
  readonly parsed: ParsedMarkdown;
}

export interface RenderedMarkdown extends Omit<MarkdownDocument, "parsed"> {
  /** The HTML before, between and after its component tags. */
  readonly parts: readonly string[];
  /** All of it, with the children of each component in that component's place. */
  withoutComponents(): string;
}

/** Finds a page's faults and hashes the files that it refers to, without rendering it. */
export function readMarkdown(site: Site, path: string, diagnostics: Diagnostic[]): MarkdownDocument | undefined {
  const file = site.source.readOnce(path);
  const summary = file && summaryOf(site.source, path);
  if (!file || !summary) return undefined;
  diagnostics.push(...summary.problems);
  const report = reportInto(diagnostics, file);
  const parsed = parseMarkdown(site, file, summary, report);
  const urls = new UrlRewriter(site, file, report);
  rewriteUrls(parsed, urls, site.config.images.markdown);

  const values = withImageUrls(site, path, summary.values, diagnostics);
  const frontMatter = hasTitle(values) || parsed.title === undefined ? values : { ...values, title: parsed.title };
  return { frontMatter, headings: parsed.headings, links: urls.links, parsed };
}

/** Gives `undefined` if the file cannot be read. */
export async function renderMarkdown(
  site: Site,
  path: string,
  diagnostics: Diagnostic[],
): Promise<RenderedMarkdown | undefined> {
  const document = readMarkdown(site, path, diagnostics);
  if (!document) return undefined;
  const { parsed, ...known } = document;
  const { highlight } = site.config.markdown;
  if (highlight) await highlightWith(highlight, parsed);
  let html = parsed.render();
  if (site.config.images.markdown && html.includes(IMAGE_MARK)) {
    const placeOf = (name: string): SourceLocation => ({ file: parsed.file, span: findSpan(parsed.file, 0, name) });
    html = await imageProcessor(site).process(html, placeOf, diagnostics);
  }
  const parts = splitParts(html);
  const withoutComponents = (): string =>
    parts.map((part, index) => part + (parsed.tags[index]?.isImplied ? parsed.tags[index].text : "")).join("");
  return { ...known, parts, withoutComponents };
}
