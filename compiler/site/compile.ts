import { AnalysisCache, analyzeProject, type Project } from "../analyze/project.ts";
import { type Diagnostic, inReadingOrder } from "../diagnostics/diagnostic.ts";
import { emitStylesheets } from "./page/styles.ts";
import type { RouteAssets } from "./prerender.ts";
import { planRoutes, type RoutePlan } from "./routes/plan.ts";
import type { RouteTable } from "./routes/route.ts";
import { buildRouteTable } from "./routes/table.ts";
import type { Site } from "./site.ts";

export interface CompiledSite {
  readonly table: RouteTable;
  readonly plan: RoutePlan;
  readonly project: Project;
  /** The URLs of each route's stylesheets, which are among the source's assets. */
  readonly stylesheets: ReadonlyMap<RouteAssets, readonly string[]>;
  /** Holds the parsed files, for the type check to use too. */
  readonly cache: AnalysisCache;
  readonly diagnostics: readonly Diagnostic[];
}

/** All that is known of a site without running its code or bundling it. */
export function compileSite(site: Site, cache = new AnalysisCache()): CompiledSite {
  const { source, options } = site;
  const table = buildRouteTable(site);
  const others = [...source.components(), ...table.endpoints];
  const plan = planRoutes(site, table, (routes) => analyzeProject({ routes, others, host: source, options, cache }));
  const { project } = plan;
  const found = [...site.diagnostics, ...table.diagnostics, ...project.diagnostics];
  const stylesheets = emitStylesheets(site, project, plan.assets, found);
  return { table, plan, project, stylesheets, cache, diagnostics: inReadingOrder([...found, ...source.diagnostics]) };
}
