import type { RouteChain } from "../../analyze/host.ts";
import type { Project } from "../../analyze/project.ts";
import { hasErrors } from "../../diagnostics/diagnostic.ts";
import { personalRoutes } from "./server-reach.ts";
import { pathsCandidates } from "./page-list.ts";
import { isFixed, paramsOf } from "./pattern.ts";
import type { SiteRoute, RouteLevel, RouteTable } from "./route.ts";
import { componentsOf } from "./table.ts";

/** Who renders the pages of an open route that nothing links to. */
export type OpenRoutePlan =
  /** The innermost `created` levels are made in the browser, inside the prerendered others. */
  { readonly renderer: "browser"; readonly created: number } | { readonly renderer: "server" };

export type Analyze = (chains: readonly RouteChain[]) => Project;

export function analyzeRoutes(
  table: RouteTable,
  analyze: Analyze,
): { project: Project; open: Map<SiteRoute, OpenRoutePlan>; personal: Set<SiteRoute> } {
  let project = analyze(table.chains);
  const open = new Map<SiteRoute, OpenRoutePlan>();
  const personal = personalRoutes(table, project);
  const routes = table.routes.filter((route) => isOpen(route, project));
  for (const route of routes) open.set(route, { renderer: "server" });
  if (routes.length === 0 || hasErrors(project.diagnostics)) return { project, open, personal };

  const chainOf = (route: SiteRoute): RouteChain => ({
    components: componentsOf(route),
    createdInBrowser: route.levels.length - route.levels.findIndex((level) => needsParams(level, route, project)),
  });
  const attempt = (candidates: readonly SiteRoute[]): Project | undefined => {
    const attempted = analyze([...table.chains, ...candidates.map(chainOf)]);
    return hasErrors(attempted.diagnostics) ? undefined : attempted;
  };

  // Whatever the browser cannot create, for any reason that the analysis knows, is left to the server.
  let inBrowser = routes.filter((route) => route.levels.at(-1)!.params.length > 0 && !personal.has(route));
  let withBrowser = attempt(inBrowser);
  if (!withBrowser) {
    inBrowser = inBrowser.length > 1 ? inBrowser.filter((route) => attempt([route])) : [];
    withBrowser = attempt(inBrowser);
  }
  if (withBrowser) {
    project = withBrowser;
    for (const route of inBrowser) open.set(route, { renderer: "browser", created: chainOf(route).createdInBrowser! });
  }
  return { project, open, personal };
}

/** Whether a level reads the route's params, and so cannot be prerendered once for all values. */
function needsParams({ component, params }: RouteLevel, route: SiteRoute, project: Project): boolean {
  const facts = project.components.get(component)?.facts;
  return (
    params.length > 0 || ["routeParams", ...paramsOf(route.pattern)].some((name) => facts?.includes(`prop:${name}`))
  );
}

function isOpen(route: SiteRoute, project: Project): boolean {
  if (route.kind !== "component" || route.paths || isFixed(route.pattern)) return false;
  return !pathsCandidates(route).some((path) => project.components.get(path)?.exportsPaths);
}
