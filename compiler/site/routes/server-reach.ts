// Which parts of a site need a server.
import type { PlannedComponent, Project } from "../../analyze/project.ts";
import type { ComponentSummary } from "../../analyze/summary.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { Site } from "../project/site.ts";
import { fileLocation } from "./locations.ts";
import type { RoutePlan } from "./plan.ts";
import type { SiteRoute, RouteTable } from "./route.ts";
import { allRoutes, componentsOf } from "./table.ts";
import type { SourceFolder } from "../project/folder.ts";

/** The components whose functions can be called. A file that no page uses is not among them. */
export function hostedComponents(table: RouteTable, project: Project): PlannedComponent[] {
  const used = table.chains.flatMap(({ components }) => components);
  return project
    .below(used)
    .flatMap(({ path, hasServerFunctions }) => (hasServerFunctions ? project.planned(path) : []));
}

/** The routes that can show a component of this kind. */
function routesWith(
  table: RouteTable,
  project: Project,
  test: (component: ComponentSummary) => boolean,
): Set<SiteRoute> {
  if (![...project.components.values()].some(test)) return new Set();
  return new Set(allRoutes(table).filter((route) => project.below(componentsOf(route)).some(test)));
}

/** The routes whose pages depend on the request, and so are never prerendered. */
export function personalRoutes(table: RouteTable, project: Project): Set<SiteRoute> {
  return routesWith(table, project, ({ hasPersonalLoad, optsOutOfPrerender }) => hasPersonalLoad || optsOutOfPrerender);
}

/** The routes whose pages the server must be able to render, to answer a form that is sent without scripts. */
export function formRoutes(table: RouteTable, project: Project): Set<SiteRoute> {
  return routesWith(table, project, ({ hasServerForms }) => hasServerForms);
}

/** The warnings for a `load` that depends on the query, on a page that is made before there is one. */
export function unreadQueries(site: Site, { table, project, personal }: RoutePlan): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  for (const route of routesWith(table, project, ({ queryBehindLoad }) => !!queryBehindLoad)) {
    for (const { path, queryBehindLoad } of personal.has(route) ? [] : project.below(componentsOf(route))) {
      if (queryBehindLoad && !found.has(path))
        found.set(path, diagnose(fileLocation(site, path).file, queryBehindLoad, "query_prerendered", route.name));
    }
  }
  return [...found.values()];
}

export function middlewareOf(source: SourceFolder): string | undefined {
  return source.pathOf("middleware.server.ts") ?? source.pathOf("middleware.server.js");
}
