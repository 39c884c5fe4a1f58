import { diagnosticRecords } from "../../compiler/diagnostics/render.ts";
import { readSite, type SiteOptions } from "../../compiler/site/commands/open-site.ts";
import { createSite } from "../support/index.ts";
import type { Files } from "../support/site.ts";

/** Reads a source folder in this process, without building it. `faults` are "file:line:column code". */
export function open(files: Files, options: Omit<SiteOptions, "source"> = {}) {
  const project = createSite();
  project.write(files);
  const site = readSite({ source: project.path("src"), ...options });
  const records = diagnosticRecords([...site.diagnostics, ...site.source.diagnostics], project.path("src"));
  const faults = records.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`);
  return { ...site, project, records, faults };
}
