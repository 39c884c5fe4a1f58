// Which parts of a site need a server.
import type { PlannedComponent, Project } from "../../analyze/project.ts";
import type { Route, RouteTable } from "./route.ts";
import { allRoutes, componentsOf } from "./table.ts";
import type { SourceFolder } from "../project/folder.ts";

/** The components whose functions can be called. A file that no page uses is not among them. */
export function hostedComponents(table: RouteTable, project: Project): PlannedComponent[] {
  const used = table.chains.flatMap(({ components }) => components);
  return project
    .below(used)
    .flatMap(({ path, hasServerFunctions }) => (hasServerFunctions ? project.planned(path) : []));
}

/** The routes whose pages depend on who asks, and so are never prerendered. */
export function personalRoutes(table: RouteTable, project: Project): Set<Route> {
  if (![...project.components.values()].some(({ hasPersonalLoad }) => hasPersonalLoad)) return new Set();
  const isPersonal = (route: Route): boolean =>
    project.below(componentsOf(route)).some(({ hasPersonalLoad }) => hasPersonalLoad);
  return new Set(allRoutes(table).filter(isPersonal));
}

export function middlewareOf(source: SourceFolder): string | undefined {
  return source.pathOf("middleware.server.ts") ?? source.pathOf("middleware.server.js");
}
