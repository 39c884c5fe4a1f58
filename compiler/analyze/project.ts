// The analysis of a whole project, and the questions that the site builder asks of it.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import type { LiteralAttribute } from "../parse/tree.ts";
import { findAssets } from "./assets.ts";
import { AnalysisCache } from "./cache.ts";
import { ComponentGraph } from "./components.ts";
import type { ProjectHost, ProjectOptions, RouteChain } from "./host.ts";
import { collapseProjectWhitespace } from "./kept-whitespace.ts";
import { WRAPPERS } from "./library-facts.ts";
import { ModuleGraph } from "./modules.ts";
import { checkNesting } from "./nesting.ts";
import type { ComponentModel, ServerFunction } from "./script/model.ts";
import { islandsOf, libraryUse, reachableFrom, receiversOfStaticSlots, type Island } from "./ship/pages.ts";
import { isInteractive, ships, type Plan, type Reason } from "./ship/plan.ts";
import { planShipping } from "./ship/solve.ts";
import { compileStyles, shortHash, type ComponentStyles, type Stylesheet } from "./styles.ts";

export { AnalysisCache };

export interface PlannedComponent {
  readonly path: string;
  readonly name: string;
  /** Names it in pages and scripts; unique in the project. */
  readonly key: string;
  readonly file: SourceFile;
  readonly model: ComponentModel;
  readonly plan: Plan;
  readonly styles: ComponentStyles;
  /** The attributes that name files, with their public URLs. */
  readonly assets: ReadonlyMap<LiteralAttribute, string>;
  /** It ships wherever it is used. */
  readonly interactive: boolean;
  /** It ships somewhere. */
  readonly ships: boolean;
  readonly reasons: readonly Reason[];
  readonly receivesStaticSlots: boolean;
  readonly usesLoad: boolean;
  readonly serverFunctions: readonly ServerFunction[];
  readonly exportsPaths: boolean;
  /** A function of the runtime that goes around it. */
  readonly wrapper?: string;
}

export interface Project {
  readonly diagnostics: readonly Diagnostic[];
  readonly components: ReadonlyMap<string, PlannedComponent>;
  readonly options: ProjectOptions;
  readonly host: ProjectHost;
  /** The components that start by themselves on a page made of these. */
  islandsOf(paths: readonly string[]): Island<PlannedComponent>[];
  /** In cascade order: a child's rules come before those of the parent that may want to override them. */
  stylesOf(paths: readonly string[]): Stylesheet[];
  /** The names that these components and all below them take from `lspa`. */
  libraryUse(paths: readonly string[]): Set<string>;
}

export interface ProjectInput {
  readonly routes: readonly RouteChain[];
  /** Components and modules that no route may reach, but whose faults are to be found too. */
  readonly others?: readonly string[];
  readonly host: ProjectHost;
  readonly options: ProjectOptions;
  readonly cache?: AnalysisCache;
}

export function analyzeProject({
  routes,
  others = [],
  host,
  options,
  cache = new AnalysisCache(),
}: ProjectInput): Project {
  const diagnostics: Diagnostic[] = [];
  const modules = new ModuleGraph(host, options, cache);
  const entries = [...routes.flatMap(({ components }) => components), ...others];
  const graph = new ComponentGraph(modules, options, diagnostics, entries).components;
  const linked = [...graph.values()];

  const targets = new Map<Span, string>();
  for (const { tags } of linked)
    for (const [span, tag] of tags) if (tag.binding ?? tag.specifier) targets.set(span, tag.targets[0]?.path ?? "");
  const parsed = new Map(linked.map(({ path, model }) => [path, model.parsed]));
  diagnostics.push(...checkNesting(parsed, (node) => targets.get(node.tagSpan) || undefined, routes));

  const styles = new Map(linked.map((component) => [component, compileStyles(component, host, cache, diagnostics)]));
  const stylesheets = [
    ...options.globalStyles.map(({ text }) => text),
    ...[...styles.values()].flatMap(({ sheets }) => sheets.map(({ css }) => css)),
  ];
  collapseProjectWhitespace(graph, routes, stylesheets);

  const plans = planShipping(linked, routes, modules, (component) => styles.get(component)!.scope);
  const staticSlots = receiversOfStaticSlots(plans, routes);
  const components = new Map<string, PlannedComponent>();
  for (const [path, plan] of plans) {
    const { component } = plan;
    const { name, file, model } = component;
    const isPlainName = /^\w+$/.test(name);
    components.set(path, {
      path,
      name,
      file,
      model,
      plan,
      key: isPlainName && !host.displayPath(path).startsWith("lspa/") ? name : `$${shortHash(host.displayPath(path))}`,
      styles: styles.get(component)!,
      assets: findAssets(component, host),
      interactive: isInteractive(plan),
      ships: ships(plan),
      reasons: reasonsOf(plan),
      receivesStaticSlots: staticSlots.has(plan),
      usesLoad: model.loads.length > 0,
      serverFunctions: model.serverFunctions,
      wrapper: WRAPPERS[host.displayPath(path)],
      exportsPaths: model.declarations.some(exportsPaths),
    });
  }

  const plansAt = (paths: readonly string[]): Plan[] => paths.flatMap((path) => plans.get(path) ?? []);
  const planned = ({ component }: Plan): PlannedComponent => components.get(component.path)!;
  return {
    diagnostics,
    components,
    options,
    host,
    islandsOf: (paths) => islandsOf(plansAt(paths), planned),
    stylesOf: (paths) => {
      const sheets = reachableFrom(plansAt(paths)).flatMap((plan) => planned(plan).styles.sheets);
      return [...new Map(sheets.map((sheet) => [`${sheet.path}\0${sheet.css}`, sheet])).values()];
    },
    libraryUse: (paths) => libraryUse(plansAt(paths), modules),
  };
}

function exportsPaths({ exported, names, node }: ComponentModel["declarations"][number]): boolean {
  const listed =
    node?.type === "ExportNamedDeclaration" &&
    node.specifiers.some(({ exported: as }) => as.type === "Identifier" && as.name === "paths");
  return listed || (exported === true && names.includes("paths"));
}

function reasonsOf({ reasons, owned, created }: Plan): Reason[] {
  const asked = owned ?? (created && { text: `is created in the browser: ${created[0]}`, span: { start: 0, end: 0 } });
  return reasons.length > 0 || !asked ? reasons : [asked];
}
