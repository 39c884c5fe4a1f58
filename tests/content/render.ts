import { join } from "node:path";
import { diagnosticRecords } from "../../compiler/diagnostics/render.ts";
import { readSite } from "../../compiler/site/commands/open-site.ts";
import { renderMarkdown } from "../../compiler/site/content/render.ts";
import type { WrittenConfig } from "../../compiler/site/project/config/read.ts";
import { createSite } from "../support/index.ts";

/** Renders one Markdown file in this process. `said` has a `line code` for each diagnostic. */
export async function render(text: string | Uint8Array, config: WrittenConfig = {}) {
  const project = createSite();
  project.write({ "pages/index.md": text });
  const site = readSite({ source: project.path("src"), config });
  const diagnostics = [];
  const rendered = (await renderMarkdown(site, join(site.source.root, "pages", "index.md"), diagnostics))!;
  const said = diagnosticRecords(diagnostics).map(({ line, code }) => `${line} ${code}`);
  return { ...rendered, html: rendered.withoutComponents(), said };
}
