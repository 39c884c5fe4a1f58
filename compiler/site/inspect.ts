import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { analyzeProject } from "../analyze/project.ts";
import { type Diagnostic, hasErrors, inReadingOrder } from "../diagnostics/diagnostic.ts";
import { printStage, stages } from "../emit/index.ts";
import { CONFIG_FILE } from "./config/read.ts";
import { openSite } from "./site.ts";

export { stages };
export type Stage = (typeof stages)[number];

/** One stage of a component's compilation, as if it were a page of its own. No text after an error. */
export function inspectComponent(
  file: string,
  stage: Stage,
  sourceFolder?: string,
): { text?: string; diagnostics: Diagnostic[] } {
  const path = resolve(file);
  const site = openSite({ source: sourceFolder ?? sourceFolderOf(path) });
  const { source, options } = site;
  if (!source.read(path)) return { diagnostics: source.diagnostics };
  const project = analyzeProject({ routes: [{ components: [path] }], host: source, options });
  const diagnostics = inReadingOrder([...site.diagnostics, ...project.diagnostics, ...source.diagnostics]);
  const component = project.components.get(path);
  return component && !hasErrors(diagnostics)
    ? { text: printStage(stage, component, project), diagnostics }
    : { diagnostics };
}

/** The nearest folder above that has a config, or whose `pages/` or `components/` holds the file; else the file's own. */
export function sourceFolderOf(path: string): string {
  for (let inner = path; dirname(inner) !== inner; inner = dirname(inner)) {
    const folder = dirname(inner);
    if (existsSync(join(folder, CONFIG_FILE)) || ["pages", "components"].includes(basename(inner))) return folder;
    if (existsSync(join(folder, "package.json"))) break;
  }
  return dirname(path);
}
