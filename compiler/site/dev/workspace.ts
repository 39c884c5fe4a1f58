// The site as its files are now. It analyses only the routes that are being looked at, and keeps all that still holds.
import { basename } from "node:path";
import { AnalysisCache, analyzeProject } from "../../analyze/project.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { type Planner, planSite } from "../routes/plan-site.ts";
import { hasErrors, inReadingOrder } from "../../diagnostics/diagnostic.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import { CONFIG_FILE } from "../project/config/files.ts";
import { Corrections } from "../project/corrections.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { isAmongPages, isMarkdownPath } from "../content/page-files.ts";
import { ModuleRunner } from "../prerender/runner/runner.ts";
import { planRoutes } from "../routes/plan.ts";
import type { SiteRoute, RouteTable } from "../routes/route.ts";
import { allRoutes, buildRouteTable, tableOf } from "../routes/table.ts";
import { readSite, type SiteOptions } from "../commands/open-site.ts";
import type { Site } from "../project/site.ts";
import type { SourceFolder } from "../project/folder.ts";
import { extensionOf } from "../project/paths.ts";
import type { DataFiles } from "./data-files.ts";
import { loopLimiter } from "./loop-limit.ts";
import { PageChanges } from "./page-changes.ts";
import { PlanStamps } from "./plan-stamps.ts";
import type { Change } from "./watcher.ts";

export interface WorkspaceOptions extends SiteOptions {
  readonly source: string;
}

/** Routes are analysed together, so that client navigation between them finds the same modules. */
const ROUTES_KEPT = 8;
const LOOP_SECONDS = 10;
/** Packages read files unseen, so a change of one of these that nothing is known to read runs all modules again. */
const DATA_EXTENSIONS = new Set([".json", ".yaml", ".yml", ".toml", ".csv", ".tsv", ".txt", ".xml", ".md"]);

export class Workspace {
  readonly source: SourceFolder;
  readonly runner: ModuleRunner;
  readonly stamps = new PlanStamps();
  /** It grows whenever a page's content may have changed; styles and the shell do not count. */
  contentVersion = 0;
  readonly #options: WorkspaceOptions;
  readonly #dataFiles: DataFiles;
  readonly #cache = new AnalysisCache();
  readonly #pageChanges = new PageChanges();
  readonly #corrections = new Corrections();
  #site: Site;
  #table: RouteTable | undefined;
  /** The routes that were asked for, the most recent last. */
  #visited: SiteRoute[] = [];
  #compiled: CompiledSite | undefined;
  #latest: Promise<unknown> = Promise.resolve();
  #changeCount = 0;
  /** The shell in `#site` lacks what PostCSS is still working on. */
  #awaitsStyles = false;
  #keepingWhitespace: readonly SourceFile[] = [];

  /** `loadSettings` must have run on `source`. */
  constructor(source: SourceFolder, options: WorkspaceOptions, dataFiles: DataFiles) {
    this.#options = options;
    this.#dataFiles = dataFiles;
    this.source = source;
    const site = this.#open();
    this.#site = site;
    this.runner = new ModuleRunner(site, analyzeProject({ routes: [], host: this.source, options: site.options }));
    this.runner.adaptBuiltin = dataFiles.observe;
    this.runner.adaptCode = loopLimiter(LOOP_SECONDS);
  }

  get site(): Site {
    return this.#site;
  }

  get table(): RouteTable {
    if (this.#table) return this.#table;
    const table = buildRouteTable(this.#site);
    this.#table = table;
    this.#visited = this.#visited.flatMap((route) => sameRouteIn(table, route) ?? []);
    return table;
  }

  /** The analysis of this route, or of none, with those visited before. Throws a `DiagnosticError` if the route has errors. */
  compile(route?: SiteRoute): Promise<CompiledSite> {
    const compiled = this.#latest.then(() => this.#compile(route));
    this.#latest = compiled.catch(() => {});
    return compiled;
  }

  async #compile(route: SiteRoute | undefined): Promise<CompiledSite> {
    const { table } = this;
    const changesBefore = this.#changeCount;
    const wanted = route ? [route] : [];
    const isKnown = route === undefined || this.#visited.includes(route);
    const routes = [...this.#visited.filter((other) => other !== route), ...wanted].slice(-ROUTES_KEPT);
    if (this.#compiled && isKnown) {
      this.#visited = routes;
      return this.#compiled;
    }
    const together = await this.#analyze(table, routes);
    const isValid = !hasErrors(together.diagnostics);
    // A problem in another page must not block this one.
    const triesAlone = !isValid && routes.length > wanted.length;
    if (triesAlone) {
      this.source.forgetProblems();
      this.#site = this.#open();
    }
    const compiled = triesAlone ? await this.#analyze(table, wanted) : together;
    if (changesBefore !== this.#changeCount) return this.#compile(route && sameRouteIn(this.table, route));
    if (hasErrors(compiled.diagnostics)) throw new DiagnosticError(...compiled.diagnostics);
    this.#visited = isValid ? routes : wanted;
    const alike = this.stamps.carryOver(this.runner.project, compiled.project);
    if (this.runner.adopt(this.#site, compiled.project, alike)) this.contentVersion++;
    this.#compiled = compiled;
    return compiled;
  }

  /** The analysis of every route, which the runner does not get. */
  compileAll(): Promise<CompiledSite> {
    const { table } = this;
    return this.#analyze(table, allRoutes(table));
  }

  /** Invalidates what depends on the changed files. `outdated` names the modules that were derived from them. */
  apply(changes: readonly Change[], outdated: readonly string[]): void {
    const { source, runner } = this;
    this.#changeCount++;
    // With plugins, an edited component is always `outdated`. It is left to `adopt`, which compares its code.
    const edited = changes.map(({ path }) => path);
    const invalidated = outdated.filter((id) => !edited.includes(id)).flatMap((id) => runner.invalidate(id));
    if (invalidated.length > 0) this.contentVersion++;
    const hasConfiguredRoutes = this.#site.config.router.routes.length > 0;
    for (const change of changes) {
      const { path, structural } = change;
      const extension = extensionOf(path);
      const isPage = isAmongPages(this.#site, path);
      const readers = this.#dataFiles.readersOf(path);
      const isKnown = source.hasRead(path) || readers.length > 0 || (isPage && isMarkdownPath(path));
      const summary = source.summaries.get(path);
      this.#corrections.forget(source.displayPath(path));
      if (structural) source.invalidate(path);
      else source.invalidateContent(path);

      // An edited component runs again only if its code changes, so an edit of its styles does not run it.
      const stale = extension === ".lspa" && !structural ? readers : [path, ...readers];
      const ofPages = this.#pageChanges.outdatedBy(change, this.#site, summary);
      stale.push(...[...runner.paths].filter(ofPages.module));
      if (!isKnown && DATA_EXTENSIONS.has(extension) && !source.isCopied(path)) stale.push(...runner.paths);
      const forgotten = stale.flatMap((id) => runner.invalidate(id));
      if (forgotten.length > 0 || (extension !== ".lspa" && extension !== ".css") || structural) this.contentVersion++;
      // The config may name a component by what the entry component imports.
      const mayNameRoutes = basename(path) === CONFIG_FILE || (hasConfiguredRoutes && extension === ".lspa");
      // Whether a script in `pages/` is a handler depends on what it exports.
      const mayBeHandler = isPage && /^\.m?[jt]s$/.test(extension);
      if (structural || mayNameRoutes || mayBeHandler || ofPages.table) this.#table = undefined;
    }
    runner.forgetFailures();
    this.#site = this.#open();
    this.#compiled = undefined;
  }

  /** Drops the plans if rendering has shown them to be wrong. Returns whether it did. */
  applyCorrections(): boolean {
    if (!this.#corrections.apply()) return false;
    this.contentVersion++;
    this.#site = this.#open();
    this.#compiled = undefined;
    return true;
  }

  /** Forgets failures and listings. A missing file may have appeared in a folder that is not watched. */
  forgetFailures(): void {
    this.source.forgetListings();
    this.source.forgetProblems();
    this.runner.forgetFailures();
    this.#site = this.#open();
    this.#compiled = undefined;
  }

  #open(): Site {
    const options = { ...this.#options, source: this.source, development: true, corrections: this.#corrections };
    const { result, due } = this.source.derivations.attempt(() => readSite(options));
    this.#awaitsStyles = due.length > 0;
    return result;
  }

  async #analyze(whole: RouteTable, routes: readonly SiteRoute[]): Promise<CompiledSite> {
    if (this.#awaitsStyles) this.#site = await this.source.derivations.settle(() => this.#open());
    const site = this.#site;
    const cache = this.#cache;
    const notFound = routes.find((route) => route === whole.notFound);
    const table = tableOf(
      routes.filter((route) => route !== notFound),
      notFound,
      [],
    );
    const others = table.endpoints;
    const planner: Planner = (input) =>
      planRoutes(site, table, (chains) => analyzeProject({ ...input, routes: chains, others, cache }), whole);
    const { plan, styles, ...planned } = await planSite(site, planner, this.#keepingWhitespace);
    this.#keepingWhitespace = styles.keepingWhitespace;
    const diagnostics = inReadingOrder([...site.diagnostics, ...planned.diagnostics, ...site.source.diagnostics]);
    return { table, plan, project: plan.project, styles, cache, diagnostics, stylesheets: new Map() };
  }
}

function sameRouteIn(table: RouteTable, { name, module }: SiteRoute): SiteRoute | undefined {
  return allRoutes(table).find((route) => route.name === name && route.module === module);
}
