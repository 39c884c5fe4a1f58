// One component, apart from any site.
import { join, resolve } from "node:path";
import { type RenderComponent, renderRoute } from "../../runtime/render/page.ts";
import type { PlannedComponent, Project } from "../analyze/project.ts";
import { analyzeAlone } from "../site/modules/host.ts";
import { type Span, normalizeText } from "../diagnostics/source.ts";
import { emitBrowser } from "../emit/index.ts";
import { sourceFolderOf } from "../site/project/recognize.ts";
import { ModuleRunner } from "../site/prerender/runner/runner.ts";
import { openSite } from "../site/commands/open-site.ts";
import type { Site } from "../site/project/site.ts";
import { SourceFolder } from "../site/project/folder.ts";
import { extensionOf } from "../site/project/paths.ts";
import { CompileError, throwIfErrors } from "./diagnostics.ts";

export interface ComponentOptions {
  /** Where a component that is given as text would lie. It gives the name, and imports start from it. */
  readonly filename?: string;
  /** The source folder, for its config. Default: found from the file. */
  readonly source?: string;
}

export interface ComponentDefinition {
  readonly name: string;
  /** The template's source text. */
  readonly template: string;
  /** The module for the browser, unbundled; empty if the component ships none. */
  readonly clientScript: string;
  /** The script's source text; empty if there is none. */
  readonly setupBlock: string;
  /** The components that it imports: name → specifier. */
  readonly imports: Readonly<Record<string, string>>;
}

/** `input` is the path of a `.lspa` file, or a component's text. Rejects with a `CompileError`. */
export async function compile(input: string, options: ComponentOptions = {}): Promise<ComponentDefinition> {
  const { component, project } = await analyze(input, options);
  const { parsed, declarations } = component.model;
  const textOf = (span: Span | undefined): string => (span ? parsed.file.text.slice(span.start, span.end).trim() : "");
  const imports: [name: string, specifier: string][] = [];
  for (const declaration of declarations) {
    if (declaration.form !== "import" || declaration.imported !== "default") continue;
    if (extensionOf(declaration.specifier) === ".lspa") imports.push([declaration.names[0]!, declaration.specifier]);
  }
  return {
    name: component.name,
    template: textOf(parsed.templateSpan),
    clientScript: component.ships ? emitBrowser(component, project).code : "",
    setupBlock: textOf(parsed.scriptSpan),
    imports: Object.fromEntries(imports),
  };
}

/** The component's HTML, with no shell, styles or script around it. Rejects with a `CompileError`. */
export async function renderComponent(
  input: string,
  props: Readonly<Record<string, unknown>> = {},
  options: ComponentOptions = {},
): Promise<string> {
  const { component, project, site } = await analyze(input, options);
  const runner = new ModuleRunner(site, project);
  const render = async (): Promise<string> => {
    const module = await runner.import(component.path);
    return (await renderRoute([{ component: module.default as RenderComponent, props }])).body;
  };
  return runner.limit(render()).catch((error: unknown) => {
    throw new CompileError([runner.describe(error, { fallback: component.path })]);
  });
}

async function analyze(
  input: string,
  options: ComponentOptions,
): Promise<{ component: PlannedComponent; project: Project; site: Site }> {
  const isPath = extensionOf(input) === ".lspa" && !/[<\n]/.test(input);
  const path = resolve(isPath ? input : (options.filename ?? join(options.source ?? ".", "Component.lspa")));
  const source = new SourceFolder(options.source ?? sourceFolderOf(path));
  if (!isPath) source.overlay({ path, text: normalizeText(input) });
  const site = await openSite({ source });
  if (!source.read(path)) throwIfErrors(source.diagnostics);
  const project = await analyzeAlone(site, path);
  throwIfErrors([...site.diagnostics, ...project.diagnostics, ...source.diagnostics]);
  return { component: project.planned(path), project, site };
}
