// A Markdown file's HTML, made from its text alone. Where its URLs lead is filled in later, once the site is known.
import { type Diagnostic, reportInto } from "../../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../../diagnostics/source.ts";
import type { FrontMatter } from "../front-matter.ts";
import { type MarkdownSettings, parseMarkdown } from "../markdown/parse.ts";
import { type UrlMapper, rewriteUrls } from "../markdown/rewrite-urls.ts";
import { GAP, packRendering, type RenderedUrl } from "../rendering.ts";

export interface MarkdownJob extends FrontMatter {
  readonly file: SourceFile;
}

export interface UnlinkedSettings {
  readonly markdown: MarkdownSettings;
  readonly resizesImages: boolean;
}

/** Gives the rendering packed; `undefined` for a file with a component, which is left to the ordinary way. */
export function renderUnlinked(job: MarkdownJob, settings: UnlinkedSettings): string | undefined {
  const problems: Diagnostic[] = [];
  const urls: RenderedUrl[] = [];
  const mapper: UrlMapper = (use, url, line, isRaw) => {
    const index = urls.push(isRaw ? [use, url, line, url] : [use, url, line]) - 1;
    return isRaw ? url : GAP + index + GAP;
  };
  const parsed = parseMarkdown(settings.markdown, job.file, job, reportInto(problems, job.file));
  rewriteUrls(parsed, mapper, settings.resizesImages);
  if (parsed.tags.length > 0) return undefined;
  return packRendering({
    html: parsed.render(),
    headings: parsed.headings,
    title: parsed.title,
    tags: [],
    urls,
    problems,
  });
}
