import type { RouteChain } from "../../analyze/host.ts";
import { type Diagnostic, diagnose, hasErrors } from "../../diagnostics/diagnostic.ts";
import { indexPages } from "../content/page-index.ts";
import type { Site } from "../project/site.ts";
import { ComponentFinder } from "./component-finder.ts";
import { configuredRoutes } from "./configured.ts";
import { asNotFound, errorRoute } from "./error-page.ts";
import { fileRoutes } from "./files.ts";
import { handlerScripts, placeHandlers } from "./handlers.ts";
import { isRest } from "./pattern.ts";
import { routeLocation } from "./locations.ts";
import { redirectRoutes } from "./redirects.ts";
import type { SiteRoute, RouteTable } from "./route.ts";

/** One table from the config and from `pages/`. Runs no user code. */
export function buildRouteTable(site: Site): RouteTable {
  const diagnostics: Diagnostic[] = [];
  const index = indexPages(site);
  const finder = new ComponentFinder(site, diagnostics);
  const configured = configuredRoutes(site, finder, diagnostics);
  const scripts = handlerScripts(site, diagnostics);
  const onlyHandlers = new Set(scripts.flatMap(({ path, hasDefaultExport }) => (hasDefaultExport ? [] : path)));
  const files = fileRoutes(site, index, diagnostics).filter(({ module }) => !onlyHandlers.has(module));

  const notFound = [...configured.filter(catchesAll), ...files.filter(is404File)];
  for (const extra of notFound.slice(1)) {
    const { file, span } = routeLocation(site, extra);
    const [first, second] = [notFound[0]!, extra].map((route) => describeRoute(site, route));
    diagnostics.push(diagnose(file, span, "route_collision", "404.html", first!, second!));
  }
  let routes = [...configured, ...files].filter((route) => !notFound.includes(route) || route.paths);

  const hasPages = site.config.router.routes.length > 0 || routes.some(({ kind }) => kind !== "endpoint");
  if (!hasPages && diagnostics.length === 0 && !hasErrors(index.diagnostics))
    routes.unshift(...entryRoute(site, finder));
  const redirect = initialRedirect(site);
  if (redirect && hasPages) routes = [redirect, ...routes.filter(({ name }) => name !== "/")];

  const errorPage = errorRoute(site, diagnostics);
  const handlers = placeHandlers(site, scripts, routes, diagnostics);
  const redirects = redirectRoutes(site, index, diagnostics);
  const others = { errorPage, handlers, redirects, drafts: index.drafts };
  const missing = notFound[0] ?? (errorPage && asNotFound(errorPage));
  return tableOf(routes, missing, diagnostics.concat(index.diagnostics), others);
}

export function tableOf(
  routes: readonly SiteRoute[],
  notFound: SiteRoute | undefined,
  diagnostics: Diagnostic[],
  {
    errorPage,
    handlers = [],
    redirects = [],
    drafts = 0,
  }: Partial<Pick<RouteTable, "errorPage" | "handlers" | "redirects" | "drafts">> = {},
): RouteTable {
  const endpoints = routes.filter(({ kind }) => kind === "endpoint").map(({ module }) => module);
  return {
    routes,
    notFound,
    errorPage,
    handlers,
    redirects,
    drafts,
    chains: distinctChains(allRoutes({ routes, notFound, errorPage })),
    endpoints: [...new Set([...endpoints, ...handlers.map(({ path }) => path)])],
    diagnostics,
  };
}

/** The table's routes, with the 404 page and the error page if the site has them. */
export function allRoutes({
  routes,
  notFound,
  errorPage,
}: Pick<RouteTable, "routes" | "notFound" | "errorPage">): readonly SiteRoute[] {
  return routes.concat(notFound ?? [], errorPage ?? []);
}

/** For messages: "`/posts/:slug` (pages/posts/[slug].lspa)". */
export function describeRoute(site: Site, route: SiteRoute): string {
  return `\`${route.name}\` (${site.source.displayPath(route.module)})`;
}

export function componentsOf(route: SiteRoute): string[] {
  return route.levels.map(({ component }) => component);
}

function catchesAll({ pattern }: SiteRoute): boolean {
  return isRest(pattern[0]);
}

function is404File({ name }: SiteRoute): boolean {
  return name === "/404";
}

function entryRoute(site: Site, finder: ComponentFinder): SiteRoute[] {
  const { entryComponent, initialProps } = site.config;
  const component = finder.findEntry(entryComponent, site.config.locate(["entry_component"]));
  if (!component) return [];
  const levels = [{ component, props: initialProps, params: [] }];
  return [{ kind: "component", name: "/", pattern: [], levels, module: component, meta: {}, guards: [] }];
}

function initialRedirect({ config }: Site): SiteRoute | undefined {
  const target = config.router.initialPath ?? "/";
  // With a query or a fragment too, `/` would lead to itself for ever.
  if (target.split(/[?#]/)[0] === "/") return undefined;
  const place = config.locate(["router", "initial_path"]);
  const module = place.file.path;
  return { kind: "redirect", name: "/", pattern: [], levels: [], module, meta: {}, guards: [], target, place };
}

function distinctChains(routes: readonly SiteRoute[]): RouteChain[] {
  const chains = new Map(routes.map(componentsOf).map((components) => [components.join("\0"), { components }]));
  chains.delete("");
  return [...chains.values()];
}
