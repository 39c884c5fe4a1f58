import { shortHash } from "../../../runtime/render/short-hash.ts";
import type { Project } from "../../analyze/project.ts";
import { pageIndexOf } from "../content/page-index.ts";
import type { Site } from "../project/site.ts";
import { plainName } from "../project/assets.ts";
import { type EntryNeeds, entryScript } from "./entry-script.ts";
import { chooseOutlet } from "./navigation.ts";
import { type Analyze, analyzeRoutes, type OpenRoutePlan } from "./open-routes.ts";
import type { RouteAssets } from "./outputs.ts";
import type { SiteRoute, RouteTable } from "./route.ts";
import { formRoutes } from "./server-reach.ts";
import { componentsOf } from "./table.ts";

/** What the pages of one or more routes have in common. */
export interface RouteView extends RouteAssets {
  readonly needs: EntryNeeds;
  /** Whether a page needs the script even if it has no island. */
  readonly alwaysScripted: boolean;
  /** The names that the view's scripts import from `lspa`. */
  readonly libraryUse: ReadonlySet<string>;
}

/** All that is decided about the routes before any user code runs. */
export interface RoutePlan {
  readonly table: RouteTable;
  readonly project: Project;
  /** The open routes, in the table's order: those with params whose values nothing lists. */
  readonly open: ReadonlyMap<SiteRoute, OpenRoutePlan>;
  /** The routes whose pages depend on the request, so that the server renders every one. */
  readonly personal: ReadonlySet<SiteRoute>;
  /** The routes with a form that posts to a server function. */
  readonly withForms: ReadonlySet<SiteRoute>;
  /** The table's 404 route, or a plain one if open routes need `404.html` and the site has none. */
  readonly notFound: SiteRoute | undefined;
  readonly assets: readonly RouteView[];
  /** `frame`: the page in which the browser renders an open route. */
  viewOf(route: SiteRoute, role?: PageRole): RouteView;
}

export type PageRole = "page" | "not-found" | "frame";

const plainNotFound = { kind: "component", name: "/404", pattern: [], levels: [], meta: {}, guards: [] } as const;

/**
 * Plans the routes of `table`. If that is only part of the site, `whole` is the full table, which decides on client
 * navigation.
 */
export function planRoutes(site: Site, table: RouteTable, analyze: Analyze, whole = table): RoutePlan {
  const { router } = site.config;
  const { project, open, personal } = analyzeRoutes(table, analyze);
  const framed = [...open].flatMap(([route, { renderer }]) => (renderer === "browser" ? [route] : []));
  const notFound = table.notFound ?? (framed[0] && { ...plainNotFound, module: framed[0].module });
  const pageRoutes = table.routes.filter(({ kind }) => kind !== "endpoint");
  const shown = whole.routes.filter(({ kind }) => kind !== "endpoint" && kind !== "redirect");
  const withForms = formRoutes(table, project);
  const chosen = chooseOutlet(router, shown.concat(whole.notFound ?? notFound ?? []), project);
  // What is rendered for each request may change while its path stays, and so may the layouts around it.
  const updatesInPlace = personal.size > 0 || project.libraryUse([...project.components.keys()]).has("refresh");
  const outlet = chosen && updatesInPlace ? "patching" : chosen;
  // Only a site that was configured as moon-spa's are can have old `/#/about` links.
  const hadHashRoutes = router.routes.length > 0 && router.navigation !== "browser";
  const hasHashLinks = [...project.components.values()].some(({ linksToHashRoute }) => linksToHashRoute);

  const siteSetsRoot = [...project.components.values()].some(({ setsRootAttributes }) => setsRootAttributes);
  let hasLanguages: boolean | undefined;
  function changesRoot(components: readonly string[], role: PageRole): boolean {
    // Another page may take this one's place in the document. In development, it may not have been analysed yet.
    if (outlet !== undefined || (role !== "page" && framed.length > 0)) {
      if (siteSetsRoot || site.options.development) return true;
      hasLanguages ??= pagesSetLanguage(site);
      return hasLanguages;
    }
    return (
      siteSetsRoot && project.below(components).some(({ setsRootAttributes, ships }) => setsRootAttributes && ships)
    );
  }

  const views = new Map<string, RouteView>();
  // Each Markdown page is a route, so there may be very many; those of a folder share their levels, and a view.
  const markdownViews = new Map<SiteRoute["levels"], RouteView>();
  function viewOf(route: SiteRoute, role: PageRole = "page"): RouteView {
    if (route.kind !== "markdown" || role !== "page" || route.name === "/") return findView(route, role);
    const view = markdownViews.get(route.levels) ?? findView(route, role);
    markdownViews.set(route.levels, view);
    return view;
  }

  function findView(route: SiteRoute, role: PageRole): RouteView {
    const components = componentsOf(route);
    const opened = open.get(route);
    const created = role === "frame" && opened?.renderer === "browser" ? route.levels.slice(-opened.created) : [];
    const libraryUse = project.libraryUse(components);
    const needs: EntryNeeds = {
      refreshes: libraryUse.has("refresh") || (personal.has(route) && (withForms.has(route) || libraryUse.has("*"))),
      outlet: route.kind === "redirect" ? undefined : outlet,
      guarded: route.guards.length > 0 || (route.kind === "redirect" && outlet !== undefined),
      followsHash: hasHashLinks || (hadHashRoutes && route.name === "/"),
      followsRoot: route.kind !== "redirect" && changesRoot(components, role),
      opensRoutes: role === "not-found" && framed.length > 0,
      created: created.length > 0 ? { key: `/${shortHash(route.name)}`, levels: created } : undefined,
    };
    const key = JSON.stringify([components, needs]);
    let view = views.get(key);
    if (!view) {
      const name = role === "not-found" ? "404" : nameOf(route);
      const script = entryScript(project, components.slice(0, components.length - created.length), needs);
      const alwaysScripted = Object.values(needs).some(Boolean);
      view = { name, components, script, needs, alwaysScripted, libraryUse };
      views.set(key, view);
    }
    return view;
  }

  for (const route of pageRoutes) viewOf(route);
  for (const route of framed) viewOf(route, "frame");
  if (notFound) viewOf(notFound, "not-found");
  if (table.errorPage) viewOf(table.errorPage);
  return {
    table,
    project,
    open,
    personal,
    withForms,
    notFound,
    assets: [...views.values()],
    viewOf,
  };
}

/** The name of a route's view. The Markdown pages of a folder share one, which is named after the folder. */
function nameOf({ kind, name, usesComponents }: SiteRoute): string {
  if (name === "/") return "index";
  return plainName(kind === "markdown" && !usesComponents ? `${name.slice(0, name.lastIndexOf("/"))}/pages` : name);
}

function pagesSetLanguage(site: Site): boolean {
  return [...pageIndexOf(site).markdown.values()].some(({ summary }) => summary.values.lang ?? summary.values.dir);
}
