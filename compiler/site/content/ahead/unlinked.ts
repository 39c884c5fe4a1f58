// A Markdown file's HTML, made from its text alone. Where its URLs lead is filled in later, once the site is known.
import type { Heading } from "../../../../runtime/pages/types.ts";
import type { SourceFile } from "../../../diagnostics/source.ts";
import type { FrontMatter } from "../front-matter.ts";
import { type MarkdownSettings, parseMarkdown } from "../markdown/parse.ts";
import { type UrlMapper, rewriteUrls } from "../markdown/rewrite-urls.ts";

export interface MarkdownJob extends FrontMatter {
  readonly file: SourceFile;
}

export interface UnlinkedSettings {
  readonly markdown: MarkdownSettings;
  readonly resizesImages: boolean;
}

export interface Unlinked {
  /** In the place of each URL that has a gap, its index stands between two `GAP`s. */
  readonly html: string;
  readonly headings: readonly Heading[];
  readonly title: string | undefined;
  /** One without a gap is in raw HTML, and stands there as it was written. */
  readonly urls: readonly (readonly [use: "file" | "link", url: string, line: number, hasGap: boolean])[];
}

/** Markdown has no way to write this character. */
export const GAP = "\0";

/** Gives `undefined` for a file with a warning or a component, which is left to the ordinary way. */
export function renderUnlinked(job: MarkdownJob, settings: UnlinkedSettings): Unlinked | undefined {
  let hasReported = false;
  const urls: Unlinked["urls"][number][] = [];
  const mapper: UrlMapper = (use, url, line, isRaw) => {
    const index = urls.push([use, url, line, !isRaw]) - 1;
    return isRaw ? url : GAP + index + GAP;
  };
  const parsed = parseMarkdown(settings.markdown, job.file, job, () => void (hasReported = true));
  rewriteUrls(parsed, mapper, settings.resizesImages);
  if (hasReported || parsed.tags.length > 0) return undefined;
  return { html: parsed.render(), headings: parsed.headings, title: parsed.title, urls };
}
