// What is known of the pages before any is rendered: their files, front matter and addresses.
import {
  type DiagnosticCode,
  type Diagnostic,
  diagnose,
  type Report,
  reportInto,
} from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { contentHash } from "../project/bytes.ts";
import { FILE_START } from "../project/locations.ts";
import type { SourceFolder } from "../project/folder.ts";
import type { Site } from "../project/site.ts";
import type { PageAddress } from "../project/page-path.ts";
import { addressOf, aliasesOf } from "./addresses.ts";
import { startRenderingAhead } from "./ahead/index.ts";
import { componentOfPage, mayUseComponents, namedTags } from "./component-page.ts";
import { type FrontMatter, readFrontMatter, spanOfKey } from "./front-matter.ts";
import { isDraft, reportKeys } from "./keys.ts";
import { isHidden, isMarkdownExtension, type PageFile, pageFiles } from "./page-files.ts";
import { isCached } from "./rendering-cache.ts";

type DetailsOf<C extends DiagnosticCode> =
  Parameters<typeof diagnose<C>> extends [unknown, unknown, unknown, ...infer Rest] ? Rest : never;

/** Reports at a key of the front matter, or at the top of the file for an empty `key`. */
export type ReportAtKey = <C extends DiagnosticCode>(key: string, code: C, ...details: DetailsOf<C>) => void;

/** What is kept of a Markdown file. Its text is not, since all texts together are as large as the site. */
export interface MarkdownSummary extends FrontMatter {
  /** Of its text. */
  readonly hash: string;
  readonly problems: readonly Diagnostic[];
  /** The capitalized names that follow a `<` anywhere in it. */
  readonly tags: readonly string[];
  readonly hasImports: boolean;
}

export interface MarkdownPage {
  readonly file: PageFile;
  readonly summary: MarkdownSummary;
  readonly address: PageAddress;
  readonly aliases: readonly PageAddress[];
  /** The path of the component that stands for it, if it uses components. */
  readonly component: string | undefined;
}

export interface PageIndex {
  readonly files: readonly PageFile[];
  /** The published ones, by the path of their file. */
  readonly markdown: ReadonlyMap<string, MarkdownPage>;
  /** How many pages were left out as drafts. */
  readonly drafts: number;
  readonly diagnostics: readonly Diagnostic[];
}

const EMPTY: readonly never[] = [];
const latest = new WeakMap<SourceFolder, PageIndex>();

/** The index that the route table was last made from. */
export function pageIndexOf(site: Site): PageIndex {
  return latest.get(site.source) ?? indexPages(site);
}

/** Makes the index anew, and reads the files that have changed. */
export function indexPages(site: Site): PageIndex {
  const diagnostics: Diagnostic[] = [];
  const files = pageFiles(site, diagnostics);
  const markdown = new Map<string, MarkdownPage>();
  const queue = startRenderingAhead(site, files.filter(({ extension }) => isMarkdownExtension(extension)).length);
  let drafts = 0;
  const enqueue = ({ values, end, hash }: MarkdownSummary, file: SourceFile): void => {
    if (queue && (site.showsDrafts || !isDraft(values)) && !isCached(site, hash)) queue.add({ file, values, end });
  };
  for (const file of files) {
    const summary =
      isMarkdownExtension(file.extension) && !isHidden(file) && summaryOf(site.source, file.path, enqueue);
    if (!summary) continue;
    diagnostics.push(...summary.problems);
    const { values } = summary;
    if (isDraft(values) && !site.showsDrafts) {
      drafts++;
      continue;
    }
    const report = reportAtKey(site.source, file.path, diagnostics);
    reportKeys(values, report);
    const address = addressOf(site, file, values, report);
    if (!address) continue;
    const component = mayUseComponents(site, summary) ? componentOfPage(site, file.path, summary) : undefined;
    const aliases = compact(aliasesOf(values, address, report));
    markdown.set(file.path, { file, summary, address, aliases, component });
  }
  queue?.send();
  const index = { files, markdown, drafts, diagnostics };
  latest.set(site.source, index);
  return index;
}

/** `undefined` if the file cannot be read, which the source folder reports. */
export function summaryOf(
  source: SourceFolder,
  path: string,
  onRead?: (summary: MarkdownSummary, file: SourceFile) => void,
): MarkdownSummary | undefined {
  const known = source.summaries.get(path) as MarkdownSummary | undefined;
  const file = known ? undefined : source.readOnce(path);
  if (!file) return known;
  const summary = summarize(file);
  source.summaries.set(path, summary);
  onRead?.(summary, file);
  return summary;
}

/** Reads a file again. If it has been saved since `summary` was made, the result has one of the new text. */
export function readAgain(
  source: SourceFolder,
  path: string,
  summary: MarkdownSummary,
): { file: SourceFile; summary: MarkdownSummary } | undefined {
  const file = source.readOnce(path);
  return file && { file, summary: contentHash(file.text) === summary.hash ? summary : summarize(file) };
}

function summarize(file: SourceFile): MarkdownSummary {
  const problems: Diagnostic[] = [];
  const { values, end } = readFrontMatter(file.text, reportInto(problems, file));
  const { tags, hasImports } = namedTags(file.text, end);
  return { values, end, hash: contentHash(file.text), problems: compact(problems), tags: compact(tags), hasImports };
}

export function reportAtKey(source: SourceFolder, path: string, diagnostics: Diagnostic[]): ReportAtKey {
  return (key, code, ...details) => {
    const file = source.readOnce(path);
    if (!file) return;
    const report = reportInto(diagnostics, file) as (
      span: Parameters<Report>[0],
      code: DiagnosticCode,
      ...rest: unknown[]
    ) => void;
    report(key ? spanOfKey(file, key) : FILE_START, code, ...details);
  };
}

/** The index is as large as the site, and most of its lists are empty. */
function compact<Item>(list: readonly Item[]): readonly Item[] {
  return list.length === 0 ? EMPTY : list;
}
