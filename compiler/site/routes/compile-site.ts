import { AnalysisCache, analyzeProject, type Project } from "../../analyze/project.ts";
import type { ProjectMemory } from "../../analyze/reuse/memory.ts";
import { type Diagnostic, inReadingOrder } from "../../diagnostics/diagnostic.ts";
import { emitStylesheets } from "../styles/route-styles.ts";
import { unprocessedImages } from "./live-images.ts";
import type { RouteAssets } from "./outputs.ts";
import { planRoutes, type RoutePlan } from "./plan.ts";
import { planSite, type RouteStyles } from "./plan-site.ts";
import type { RouteTable } from "./route.ts";
import { unreadQueries } from "./server-reach.ts";
import { buildRouteTable } from "./table.ts";
import type { Site } from "../project/site.ts";

export interface CompiledSite {
  readonly table: RouteTable;
  readonly plan: RoutePlan;
  readonly project: Project;
  readonly styles: RouteStyles<RouteAssets>;
  /** The URLs of each route's stylesheets, which are among the source's assets. */
  readonly stylesheets: ReadonlyMap<RouteAssets, readonly string[]>;
  /** Holds the parsed files, for the type check to use too. */
  readonly cache: AnalysisCache;
  readonly diagnostics: readonly Diagnostic[];
}

/** A site whose routes have params that no list gives, or whose imported CSS keeps whitespace, is analysed more than once. */
export type SiteMemory = readonly (ProjectMemory | null | undefined)[];

/** All that is known of a site without running its code or bundling it. */
export async function compileSite(
  site: Site,
  cache = new AnalysisCache(),
  memory: SiteMemory = [],
  beforePlanning?: (unplanned: Pick<CompiledSite, "table" | "cache">, files: number) => Promise<void>,
): Promise<CompiledSite & { memory(): SiteMemory }> {
  const { source } = site;
  const table = buildRouteTable(site);
  const others = [...source.components(), ...table.endpoints];
  await beforePlanning?.({ table, cache }, others.length);
  const rounds: Project[][] = [];
  const { plan, styles, ...planned } = await planSite(site, (input, round) => {
    const analyses: Project[] = (rounds[round] = []);
    return planRoutes(site, table, (routes) => {
      const remembered = memory[rounds.flat().length] ?? undefined;
      analyses.push(analyzeProject({ ...input, routes, others, cache, memory: remembered }));
      return analyses.at(-1)!;
    });
  });
  const { project } = plan;
  const stylesheets = emitStylesheets(styles.blocks, source.assets);
  const found = [...site.diagnostics, ...table.diagnostics, ...planned.diagnostics, ...unreadQueries(site, plan)];
  const diagnostics = inReadingOrder([...found, ...unprocessedImages(plan), ...source.diagnostics]);
  return {
    table,
    plan,
    project,
    styles,
    stylesheets,
    cache,
    diagnostics,
    memory: () => rounds.flat().map((one) => one.memory()),
  };
}
