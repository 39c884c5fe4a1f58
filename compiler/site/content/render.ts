// Renders one Markdown file.
import type { Heading } from "../../../runtime/pages/types.ts";
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { SourceLocation } from "../project/config/config.ts";
import type { Site } from "../project/site.ts";
import { renderQueueOf } from "./ahead/index.ts";
import { linkRendering } from "./ahead/link.ts";
import type { Values } from "./front-matter.ts";
import { IMAGE_MARK, imageProcessor } from "./images/processor.ts";
import { highlightWith } from "./markdown/fences.ts";
import { parseMarkdown, type ParsedMarkdown, splitParts } from "./markdown/parse.ts";
import { findSpan } from "./markdown/positions.ts";
import { rewriteUrls } from "./markdown/rewrite-urls.ts";
import { type MarkdownSummary, summaryOf, takeText } from "./page-index.ts";
import { hasTitle, withImageUrls } from "./page-values.ts";
import { type Rendering, renderingKey, storedRendering, storeRendering } from "./rendering-cache.ts";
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

interface OpenedMarkdown {
  readonly file: SourceFile;
  readonly summary: MarkdownSummary;
  /** The front matter, with the URLs of its images. */
  readonly values: Values;
}

/** Finds a page's problems and hashes the files that it refers to, without rendering it. */
export function readMarkdown(site: Site, path: string, diagnostics: Diagnostic[]): MarkdownDocument | undefined {
  const opened = open(site, path, diagnostics);
  if (!opened) return undefined;
  const { parsed, rewriter } = parse(site, opened, diagnostics);
  return { parsed, links: rewriter.links };
}

/** Gives `undefined` if the file cannot be read. */
export async function renderMarkdown(
  site: Site,
  path: string,
  diagnostics: Diagnostic[],
): Promise<RenderedMarkdown | undefined> {
  const opened = open(site, path, diagnostics);
  if (!opened) return undefined;
  const { file, values } = opened;
  const key = renderingKey(site, file);
  let rendering = key === undefined ? undefined : storedRendering(site, key, file);
  if (!rendering) {
    const reported = diagnostics.length;
    const unlinked = renderQueueOf(site)?.take(path);
    rendering = (unlinked && linkRendering(site, file, unlinked)) ?? (await renderAfresh(site, opened, diagnostics));
    if (key !== undefined && diagnostics.length === reported) storeRendering(site, key, rendering);
  }

  const { headings, title, tags, links } = rendering;
  let { html } = rendering;
  if (site.config.images.markdown && html.includes(IMAGE_MARK)) {
    const placeOf = (name: string): SourceLocation => ({ file, span: findSpan(file, 0, name) });
    html = await imageProcessor(site).process(html, placeOf, diagnostics);
  }
  const parts = splitParts(html);
  const withoutComponents = (): string =>
    parts.map((part, index) => part + (tags[index]?.isImplied ? tags[index].text : "")).join("");
  const frontMatter = hasTitle(values) || title === undefined ? values : { ...values, title };
  return { frontMatter, headings, links, parts, withoutComponents };
}

async function renderAfresh(site: Site, opened: OpenedMarkdown, diagnostics: Diagnostic[]): Promise<Rendering> {
  const { parsed, rewriter } = parse(site, opened, diagnostics);
  const { highlight } = site.config.markdown;
  if (highlight) await highlightWith(highlight, parsed);
  const { headings, title, tags } = parsed;
  return { html: parsed.render(), headings, title, tags, urls: rewriter.urls, links: rewriter.links };
}

function open(site: Site, path: string, diagnostics: Diagnostic[]): OpenedMarkdown | undefined {
  const summary = summaryOf(site.source, path);
  const file = summary && takeText(site.source, path, summary);
  if (!summary || !file) return undefined;
  diagnostics.push(...summary.problems);
  return { file, summary, values: withImageUrls(site, path, summary.values, diagnostics) };
}

function parse(
  site: Site,
  { file, summary }: OpenedMarkdown,
  diagnostics: Diagnostic[],
): { parsed: ParsedMarkdown; rewriter: UrlRewriter } {
  const report = reportInto(diagnostics, file);
  const parsed = parseMarkdown(site.config, file, summary, report);
  const rewriter = new UrlRewriter(site, file, report);
  rewriteUrls(parsed, (use, url, line) => rewriter[use](url, line), site.config.images.markdown);
  return { parsed, rewriter };
}
