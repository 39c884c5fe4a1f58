// The JavaScript behind `lspa/pages`, and behind the pages' content, which that loads on request.
import { join } from "node:path";
import type { ListedPage } from "../../../runtime/listing/index.ts";
import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { compiledRuntime } from "../project/installation.ts";
import { addressUrl } from "../project/page-path.ts";
import type { Site } from "../project/site.ts";
import { parseMarkdown } from "./markdown/parse.ts";
import { segmentsOfFile } from "./page-files.ts";
import { type MarkdownPage, type MarkdownSummary, pageIndexOf, summaryOf } from "./page-index.ts";
import { hasTitle, withImageUrls } from "./page-values.ts";
import { renderMarkdown } from "./render.ts";

/** What `lspa/pages` resolves to. Its code depends on every Markdown page. */
export const LISTING_MODULE = join(compiledRuntime, "pages", "index.js");

/** Of the pages whose front matter has none. A summary is replaced when its file changes. */
const titles = new WeakMap<MarkdownSummary, string | undefined>();

export function listingModule(site: Site): string {
  const { files, markdown } = pageIndexOf(site);
  const pages = [...markdown.values()].filter(({ address }) => address.path !== "/404");
  const problems = pages.flatMap(({ summary }) => summary.problems);
  if (problems.length > 0) throw new DiagnosticError(...problems);

  const entries = pages
    .map((page) => ({ listed: listedPage(site, page), module: page.file.path }))
    .sort((a, b) => (a.listed.path < b.listed.path ? -1 : 1))
    .map(({ listed, module }) => {
      const json = JSON.stringify(JSON.stringify(listed));
      return `  { ...JSON.parse(${json}), load: () => import(${JSON.stringify(module)}) },\n`;
    });
  const folders = new Set(
    [...files.map((file) => file.folders), ...site.config.content.map(({ at }) => at)].map((names) => names.join("/")),
  );
  return [
    'import { createListing } from "lspa/internal/listing";\n',
    'export { escapeXml } from "./xml.js";\n',
    `export const markdownPages = /*#__PURE__*/ createListing([\n${entries.join("")}], ${JSON.stringify([...folders])});\n`,
  ].join("");
}

function listedPage(site: Site, { file, summary, address }: MarkdownPage): Omit<ListedPage, "load"> {
  // A missing image is reported when its page is rendered.
  const values = withImageUrls(site, file.path, summary.values, []);
  const title = hasTitle(values) ? undefined : firstHeading(site, file.path);
  return {
    file: site.source.displayPath(file.path),
    path: `/${segmentsOfFile(file).join("/")}`,
    href: addressUrl(address, "/"),
    frontMatter: title === undefined ? values : { ...values, title },
  };
}

export function firstHeading(site: Site, path: string): string | undefined {
  const summary = summaryOf(site.source, path);
  if (!summary) return undefined;
  if (!titles.has(summary)) {
    const file = site.source.readOnce(path);
    const title = file && parseMarkdown(site.config, file, summary, () => {}).title;
    // A slice would keep the whole file in memory.
    titles.set(summary, title && Buffer.from(title).toString());
  }
  return titles.get(summary);
}

/** A component can start only in its own page, so this HTML has its children alone. Throws a `DiagnosticError`. */
export async function markdownModule(site: Site, path: string): Promise<string> {
  const problems: Diagnostic[] = [];
  const rendered = await renderMarkdown(site, path, problems);
  if (!rendered) throw new DiagnosticError(...site.source.diagnostics.filter(({ file }) => file.path === path));
  // Its warnings are given when the page itself is rendered.
  if (hasErrors(problems)) throw new DiagnosticError(...problems.filter(({ severity }) => severity === "error"));
  const html = JSON.stringify(rendered.withoutComponents());
  return `export const html = ${html};\nexport const headings = ${JSON.stringify(rendered.headings)};\n`;
}
