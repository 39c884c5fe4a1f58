// Renders one Markdown file.
import type { Heading } from "../../../runtime/pages/types.ts";
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { SourceLocation } from "../project/config/config.ts";
import type { SourceFolder } from "../project/folder.ts";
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

interface ParsedFile {
  readonly parsed: ParsedMarkdown;
  readonly rewriter: UrlRewriter;
  /** Of the text that was parsed. */
  readonly hash: string;
  /** The problems that the text has by itself. */
  readonly ofText: readonly Diagnostic[];
  /** Those that depend on other files. */
  readonly ofUrls: readonly Diagnostic[];
}

/** Finds a page's problems and hashes the files that it refers to, without rendering it. */
export function readMarkdown(site: Site, path: string, diagnostics: Diagnostic[]): MarkdownDocument | undefined {
  const opened = open(site, path, diagnostics);
  const read = opened && parse(site, path, opened.summary);
  if (!read) return undefined;
  for (const problem of read.ofText.concat(read.ofUrls)) diagnostics.push(problem);
  return { parsed: read.parsed, links: read.rewriter.links };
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
  const file = readOnDemand(site.source, path);
  const rendering = renderedEarlier(site, file, summary) ?? (await renderAfresh(site, path, summary));
  if (!rendering) return undefined;
  for (const problem of rendering.problems) diagnostics.push(problem);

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

/** What the last build or the second thread has made of the file, if that still holds. */
function renderedEarlier(site: Site, file: SourceFile, { hash }: MarkdownSummary): LinkedRendering | undefined {
  const { renderings } = site.source;
  const key = renderingKey(site, hash);
  const stored = key === undefined ? undefined : renderings?.reuse(key, (packed) => linkRendering(site, file, packed));
  const packed = stored ? undefined : renderQueueOf(site)?.take(file.path);
  if (packed === undefined) return stored;
  const linked = linkRendering(site, file, packed);
  if (linked && key !== undefined) renderings?.add(key, packed);
  return linked;
}

async function renderAfresh(site: Site, path: string, summary: MarkdownSummary): Promise<LinkedRendering | undefined> {
  const read = parse(site, path, summary);
  if (!read) return undefined;
  const { parsed, rewriter, hash, ofText, ofUrls } = read;
  const { highlight } = site.config.markdown;
  if (highlight) await highlightWith(highlight, parsed);
  const rendered = { html: parsed.render(), headings: parsed.headings, title: parsed.title, tags: parsed.tags };
  const key = renderingKey(site, hash);
  if (key !== undefined) {
    site.source.renderings?.add(key, packRendering({ ...rendered, urls: rewriter.urls, problems: ofText }));
  }
  return { ...rendered, links: rewriter.links, problems: ofText.concat(ofUrls) };
}

function readOnDemand(source: SourceFolder, path: string): SourceFile {
  let text: string | undefined;
  return {
    path,
    get text(): string {
      return (text ??= source.readOnce(path)?.text ?? "");
    },
  };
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

function parse(site: Site, path: string, known: MarkdownSummary): ParsedFile | undefined {
  const read = readAgain(site.source, path, known);
  if (!read) return undefined;
  const { file, summary } = read;
  const ofText: Diagnostic[] = [];
  const ofUrls: Diagnostic[] = [];
  const parsed = parseMarkdown(site.config, file, summary, reportInto(ofText, file));
  const rewriter = new UrlRewriter(site, file, reportInto(ofUrls, file));
  rewriteUrls(parsed, (use, url, line) => rewriter[use](url, line), site.config.images.markdown);
  return { parsed, rewriter, hash: summary.hash, ofText, ofUrls };
}
