import { matchPattern, splitPath } from "../../../runtime/router/match.ts";
import type { RoutePage } from "./page-list.ts";
import { isFixed, isRest, segmentsOf } from "./pattern.ts";
import type { SiteRoute } from "./route.ts";

/**
 * The page or endpoint that a build would have at this URL path, given without the base. `listed` is asked only about
 * routes with params that could match: it gives `listPages` of the route, or `undefined` if the route is open.
 */
export async function findPage(
  routes: readonly SiteRoute[],
  pathname: string,
  listed: (route: SiteRoute) => Promise<Iterable<RoutePage> | undefined>,
): Promise<RoutePage | undefined> {
  const decoded = splitPath(pathname);
  if (!decoded) return undefined;
  const path = `/${decoded.join("/")}`;
  const segments = segmentsOf(path);
  for (const route of routes) {
    if (isFixed(route.pattern)) {
      if (route.name === path) return { route, path, params: {} };
      continue;
    }
    const params = matchPattern(route.pattern, segments);
    if (!params && !mayHoldSlash(route, segments)) continue;
    const pages = await listed(route);
    if (!pages && params) return { route, path, params };
    for (const page of pages ?? []) if (page.path === path) return page;
  }
  return undefined;
}

/** A listed value such as `ci/cd` takes more segments than its pattern has. */
function mayHoldSlash({ pattern }: SiteRoute, segments: readonly string[]): boolean {
  const firstParam = pattern.findIndex((part) => typeof part !== "string");
  const startsAlike = pattern.slice(0, firstParam).every((part, index) => part === segments[index]);
  return startsAlike && (segments.length > pattern.length || isRest(pattern.at(-1)));
}
