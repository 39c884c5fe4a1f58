// The analysis of a whole project, and the questions that the site builder asks of it.
import { type Diagnostic, hasErrors, inReadingOrder } from "../diagnostics/diagnostic.ts";
import { AnalysisCache } from "./cache.ts";
import { Demands } from "./demands.ts";
import type { ProjectHost, ProjectOptions, RouteChain } from "./host.ts";
import { ModuleGraph } from "./modules.ts";
import { type Island, islandsOf, libraryUse, reachableFrom } from "./page-contents.ts";
import { planComponents, type PlannedComponent } from "./planned.ts";
import { planChanges } from "./reuse/changes.ts";
import { RecordingHost } from "./reuse/inputs.ts";
import { type ProjectMemory, restoreDiagnostic, settingsOf, storeDiagnostic } from "./reuse/memory.ts";
import { SettledFiles } from "./reuse/settled.ts";
import { type ComponentSummary, type SheetText, summarize } from "./summary.ts";

export { AnalysisCache, type PlannedComponent };

export interface ProjectInput {
  readonly routes: readonly RouteChain[];
  /** Components and modules that no route may reach, but whose problems are to be found too. */
  readonly others?: readonly string[];
  readonly host: ProjectHost;
  readonly options: ProjectOptions;
  readonly cache?: AnalysisCache;
  /** What an earlier analysis left. With it, only what a change can affect is analysed, and `reasons` may be vague. */
  readonly memory?: ProjectMemory | undefined;
}

export function analyzeProject(input: ProjectInput): Project {
  return new Project(input);
}

export class Project {
  readonly options: ProjectOptions;
  readonly host: ProjectHost;
  readonly diagnostics: readonly Diagnostic[];
  /** Sorted by path. */
  readonly components: ReadonlyMap<string, ComponentSummary>;
  readonly #routes: readonly RouteChain[];
  readonly #recorder: RecordingHost;
  readonly #modules: ModuleGraph;
  readonly #demands: Demands;
  readonly #planned: Map<string, PlannedComponent>;
  readonly #derived: Record<string, Record<string, unknown>> = {};

  constructor({ routes, others = [], host, options, cache = new AnalysisCache(), memory }: ProjectInput) {
    this.options = options;
    this.host = host;
    this.#routes = routes;
    this.#recorder = new RecordingHost(host);
    this.#modules = new ModuleGraph(this.#recorder, options, cache);

    const entries = [...new Set([...routes.flatMap(({ components }) => components), ...others])];
    const settled =
      memory?.settings === settingsOf(options) ? new SettledFiles(memory, this.#recorder, entries, routes) : undefined;
    const partial = settled && planChanges(settled, entries, routes, this.#modules);
    this.#demands = partial?.demands ?? new Demands();
    const { components, diagnostics } = partial ?? planComponents(entries, routes, this.#modules, this.#demands);
    this.#planned = new Map(components);

    const isSettled = (path: string): boolean => partial !== undefined && settled!.has(path);
    const kept = memory?.summaries.filter(({ path }) => isSettled(path)) ?? [];
    for (const { path } of kept) this.#derived[path] = { ...memory!.derived[path] };
    const fresh = [...components.values()].flatMap((one) => (isSettled(one.path) ? [] : summarize(one, this.#modules)));
    const summaries = [...kept, ...fresh].sort((a, b) => (a.path < b.path ? -1 : 1));
    this.components = new Map(summaries.map((summary) => [summary.path, summary]));

    // A file that was looked at again has given its warnings afresh.
    const sheets = [...components.values()].flatMap(({ styles }) => styles.sheets.map(({ path }) => path));
    const lookedAt = new Set([...components.keys(), ...sheets]);
    const warnings = memory?.warnings.filter(({ file }) => isSettled(file) && !lookedAt.has(file)) ?? [];
    this.diagnostics = [...diagnostics, ...warnings.map((warning) => restoreDiagnostic(warning, host))];
  }

  /** One of `components`, which is parsed now if its summary was remembered. */
  planned(path: string): PlannedComponent {
    if (!this.#planned.has(path)) {
      for (const [known, component] of planComponents([path], [], this.#modules, this.#demands).components)
        if (!this.#planned.has(known)) this.#planned.set(known, component);
    }
    return this.#planned.get(path)!;
  }

  /** Frees the memory of all syntax trees. What was derived from them stays, and `planned` makes them again. */
  forgetSyntax(): void {
    this.#planned.clear();
    this.#modules.cache.clear();
  }

  /** Plain JSON that follows from one component's analysis alone. It is kept for as long as that holds. */
  derive<Value>(path: string, name: string, compute: () => Value): Value {
    return this.components.has(path) ? (((this.#derived[path] ??= {})[name] ??= compute()) as Value) : compute();
  }

  /** What a later analysis of the same folder can reuse; `undefined` after errors. */
  memory(): ProjectMemory | undefined {
    if (hasErrors(this.diagnostics)) return undefined;
    return {
      settings: settingsOf(this.options),
      answers: this.#recorder.answers(),
      routes: this.#routes,
      demands: [...this.#demands],
      summaries: [...this.components.values()],
      derived: this.#derived,
      warnings: inReadingOrder(this.diagnostics).map(storeDiagnostic),
    };
  }

  /** These components and all in their templates, each once, children first. */
  below(paths: readonly string[]): ComponentSummary[] {
    return reachableFrom(paths, this.components);
  }

  /** The components that start by themselves on a page made of these. */
  islandsOf(paths: readonly string[]): Island[] {
    return islandsOf(paths, this.components);
  }

  /** The styles of these components and all below, in cascade order: a child's rules come before its parent's. */
  stylesOf(paths: readonly string[]): SheetText[] {
    const sheets = this.below(paths).flatMap((component) => component.sheets);
    return [...new Map(sheets.map((sheet) => [`${sheet.path}\0${sheet.css}`, sheet])).values()];
  }

  /** The names that these components and all below them take from `lspa`. */
  libraryUse(paths: readonly string[]): Set<string> {
    return libraryUse(paths, this.components);
  }
}
