import { resolve } from "node:path";
import { analyzeAlone } from "../modules/host.ts";
import { type Diagnostic, hasErrors, inReadingOrder } from "../../diagnostics/diagnostic.ts";
import { printStage, type Stage, stages } from "../../emit/stages.ts";
import { openSite } from "./open-site.ts";
import { sourceFolderOf } from "../project/recognize.ts";

export { type Stage, stages };

/** One stage of a component's compilation, as if it were a page of its own. No text after an error. */
export async function inspectComponent(
  file: string,
  stage: Stage,
  sourceFolder?: string,
): Promise<{ text?: string; diagnostics: Diagnostic[] }> {
  const path = resolve(file);
  const site = await openSite({ source: sourceFolder ?? sourceFolderOf(path) });
  const { source } = site;
  if (!source.read(path)) return { diagnostics: source.diagnostics };
  const project = await analyzeAlone(site, path);
  const diagnostics = inReadingOrder([...site.diagnostics, ...project.diagnostics, ...source.diagnostics]);
  return project.components.has(path) && !hasErrors(diagnostics)
    ? { text: printStage(stage, project.planned(path), project), diagnostics }
    : { diagnostics };
}
