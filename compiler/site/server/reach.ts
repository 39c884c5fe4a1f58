// Which parts of a site need a server.
import type { PlannedComponent, Project } from "../../analyze/project.ts";
import { reachableFrom } from "../../analyze/ship/pages.ts";
import { hasPersonalLoad } from "../../server/personal.ts";
import type { Route, RouteTable } from "../routes/route.ts";
import { componentsOf } from "../routes/table.ts";
import type { SourceFolder } from "../source/folder.ts";

function componentsBelow(paths: readonly string[], { components }: Project): PlannedComponent[] {
  const plans = paths.flatMap((path) => components.get(path)?.plan ?? []);
  return reachableFrom(plans).map(({ component }) => components.get(component.path)!);
}

/** The components whose functions can be called. A file that no page uses is not among them. */
export function hostedComponents(table: RouteTable, project: Project): PlannedComponent[] {
  const hasFunctions = ({ serverFunctions }: PlannedComponent): boolean => serverFunctions.length > 0;
  if (![...project.components.values()].some(hasFunctions)) return [];
  const used = table.chains.flatMap(({ components }) => components);
  return componentsBelow(used, project).filter(hasFunctions);
}

/** The routes whose pages depend on who asks, and so are never prerendered. */
export function personalRoutes({ routes, notFound }: RouteTable, project: Project): Set<Route> {
  const personal = new Set([...project.components.values()].filter(({ model }) => hasPersonalLoad(model)));
  if (personal.size === 0) return new Set();
  const isPersonal = (route: Route): boolean =>
    componentsBelow(componentsOf(route), project).some((component) => personal.has(component));
  return new Set([...routes, ...(notFound ? [notFound] : [])].filter(isPersonal));
}

export function middlewareOf(source: SourceFolder): string | undefined {
  return source.pathOf("middleware.server.ts") ?? source.pathOf("middleware.server.js");
}
