// Renders one Markdown file.
import type { Heading } from "../../../runtime/pages/types.ts";
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.ts";
import type { SourceLocation } from "../project/config/config.ts";
import { fileAt } from "../project/locations.ts";
import type { Site } from "../project/site.ts";
import { renderQueueOf } from "./ahead/index.ts";
import type { Values } from "./front-matter.ts";
import { IMAGE_MARK, imageProcessor } from "./images/processor.ts";
import { type LinkedRendering, linkRendering } from "./link-rendering.ts";
import { highlightWith } from "./markdown/fences.ts";
import { parseMarkdown, type ParsedMarkdown, splitParts } from "./markdown/parse.ts";
import { findSpan } from "./markdown/positions.ts";
import { rewriteUrls } from "./markdown/rewrite-urls.ts";
import { type MarkdownSummary, readAgain, summaryOf } from "./page-index.ts";
import { hasTitle, withImageUrls } from "./page-values.ts";
import { renderingKey } from "./rendering-cache.ts";
import { packRendering } from "./rendering.ts";
import { UrlRewriter, type WrittenLink } from "./urls.ts";

export interface MarkdownDocument {
  readonly links: readonly WrittenLink[];
  readonly parsed: ParsedMarkdown;
}

export interface RenderedMarkdown {
  /** With the URLs of its images, and with a title if it has a heading. */
  readonly frontMatter: Values;
  readonly headings: readonly Heading[];
  readonly links: readonly WrittenLink[];
  /** The HTML before, between and after its component tags. */
  readonly parts: readonly string[];
  /** All of it, with the children of each component in that component's place. */
  withoutComponents(): string;
}

/** Finds a page's problems and hashes the files that it refers to, without rendering it. */
export function readMarkdown(site: Site, path: string, diagnostics: Diagnostic[]): MarkdownDocument | undefined {
  const opened = open(site, path, diagnostics);
  const read = opened && parse(site, path, opened.summary, diagnostics);
  return read && { parsed: read.parsed, links: read.rewriter.links };
}

/** Gives `undefined` if the file cannot be read. */
export async function renderMarkdown(
  site: Site,
  path: string,
  diagnostics: Diagnostic[],
): Promise<RenderedMarkdown | undefined> {
  const opened = open(site, path, diagnostics);
  if (!opened) return undefined;
  const { summary, values } = opened;
  const rendering = renderedEarlier(site, path, summary) ?? (await renderAfresh(site, path, summary, diagnostics));
  if (!rendering) return undefined;

  const { headings, title, tags, links } = rendering;
  let { html } = rendering;
  if (site.config.images.markdown && html.includes(IMAGE_MARK)) {
    const placeOf = (name: string): SourceLocation => {
      const file = site.source.readOnce(path) ?? fileAt(path);
      return { file, span: findSpan(file, 0, name) };
    };
    html = await imageProcessor(site).process(html, placeOf, diagnostics);
  }
  const parts = splitParts(html);
  const withoutComponents = (): string =>
    parts.map((part, index) => part + (tags[index]?.isImplied ? tags[index].text : "")).join("");
  const frontMatter = hasTitle(values) || title === undefined ? values : { ...values, title };
  return { frontMatter, headings, links, parts, withoutComponents };
}

/** What the last build or the second thread has made of the file, if that still holds. */
function renderedEarlier(site: Site, path: string, { hash }: MarkdownSummary): LinkedRendering | undefined {
  const { renderings } = site.source;
  const key = renderingKey(site, hash);
  const stored = key === undefined ? undefined : renderings?.reuse(key, (packed) => linkRendering(site, path, packed));
  const packed = stored ? undefined : renderQueueOf(site)?.take(path);
  if (packed === undefined) return stored;
  const linked = linkRendering(site, path, packed);
  if (linked && key !== undefined) renderings?.add(key, packed);
  return linked;
}

async function renderAfresh(
  site: Site,
  path: string,
  summary: MarkdownSummary,
  diagnostics: Diagnostic[],
): Promise<LinkedRendering | undefined> {
  const reported = diagnostics.length;
  const read = parse(site, path, summary, diagnostics);
  if (!read) return undefined;
  const { parsed, rewriter, hash } = read;
  const { highlight } = site.config.markdown;
  if (highlight) await highlightWith(highlight, parsed);
  const { headings, title, tags } = parsed;
  const rendering = { html: parsed.render(), headings, title, tags, urls: rewriter.urls, links: rewriter.links };
  // Warnings are not stored, so a file that has one is rendered in every build.
  const key = diagnostics.length === reported ? renderingKey(site, hash) : undefined;
  if (key !== undefined) site.source.renderings?.add(key, packRendering(rendering));
  return rendering;
}

/** `values` is the front matter, with the URLs of its images. */
function open(
  site: Site,
  path: string,
  diagnostics: Diagnostic[],
): { summary: MarkdownSummary; values: Values } | undefined {
  const summary = summaryOf(site.source, path);
  if (!summary) return undefined;
  diagnostics.push(...summary.problems);
  return { summary, values: withImageUrls(site, path, summary.values, diagnostics) };
}

function parse(
  site: Site,
  path: string,
  known: MarkdownSummary,
  diagnostics: Diagnostic[],
): { parsed: ParsedMarkdown; rewriter: UrlRewriter; hash: string } | undefined {
  const read = readAgain(site.source, path, known);
  if (!read) return undefined;
  const { file, summary } = read;
  const report = reportInto(diagnostics, file);
  const parsed = parseMarkdown(site.config, file, summary, report);
  const rewriter = new UrlRewriter(site, file, report);
  rewriteUrls(parsed, (use, url, line) => rewriter[use](url, line), site.config.images.markdown);
  return { parsed, rewriter, hash: summary.hash };
}
