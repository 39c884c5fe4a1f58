// The JavaScript behind `lspa/pages`, and behind the pages' content, which that loads on request.
import { join } from "node:path";
import { type Diagnostic, hasErrors, reportInto } from "../../diagnostics/diagnostic.ts";
import { Fault } from "../project/fault.ts";
import { compiledRuntime } from "../project/installation.ts";
import { fileRoutes } from "../routes/files.ts";
import { pageUrl } from "../project/page-path.ts";
import type { Site } from "../project/site.ts";
import { readFrontMatter } from "./front-matter.ts";
import { renderMarkdown } from "./render.ts";

/** What `lspa/pages` resolves to. Its code depends on every Markdown page. */
export const LISTING_MODULE = join(compiledRuntime, "pages", "index.js");

export function listingModule(site: Site): string {
  const faults: Diagnostic[] = [];
  const routes = fileRoutes(site, []).filter(({ kind, name }) => kind === "markdown" && name !== "/404");
  const entries = routes
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(({ name: path, module }) => {
      const source = site.source.readOnce(module);
      if (!source) return [];
      const frontMatter = readFrontMatter(source.text, reportInto(faults, source)).values;
      const known = { file: site.source.displayPath(module), path, href: pageUrl(path, "/"), frontMatter };
      return `  { ...JSON.parse(${JSON.stringify(JSON.stringify(known))}), load: () => import(${JSON.stringify(module)}) },\n`;
    });
  if (faults.length > 0) throw new Fault(...faults);
  return [
    'import { createListing } from "lspa/internal/listing";\n',
    'export { escapeXml } from "./xml.js";\n',
    `export const markdownPages = /*#__PURE__*/ createListing([\n${entries.join("")}]);\n`,
  ].join("");
}

export function markdownModule(site: Site, path: string): string {
  const faults: Diagnostic[] = [];
  const source = site.source.mustRead(path);
  const { html, headings } = renderMarkdown(site, source, reportInto(faults, source));
  // Its warnings are given when the page itself is rendered.
  if (hasErrors(faults)) throw new Fault(...faults);
  return `export const html = ${JSON.stringify(html)};\nexport const headings = ${JSON.stringify(headings)};\n`;
}
