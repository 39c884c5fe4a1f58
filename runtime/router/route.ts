import { type Source, track, trigger } from "../reactive/graph.ts";
import { inBrowser } from "../shared/environment.ts";
import { pageScope } from "../shared/page-scope.ts";
import { navigated } from "./hooks.ts";
import { type Route, routeAt } from "./location.ts";

export type { Route };

export interface RoutedScope {
  route?: Pick<Route, "path" | "base" | "params" | "meta">;
  /** Absent at build time. */
  query?: URLSearchParams;
}

let shown: Route | undefined;
const readers: Source = {};

function refresh(): void {
  shown = routeAt(document, location);
  trigger(readers);
}

function current(): Route {
  if (!inBrowser) {
    const { route: rendered, query } = (pageScope() ?? {}) as RoutedScope;
    if (!rendered) throw new Error("`route` can only be read while a page is rendered: in a setup or a template.");
    return { ...rendered, query: new URLSearchParams(query), hash: "" };
  }
  if (!shown) {
    addEventListener(navigated, refresh);
    addEventListener("hashchange", refresh);
    refresh();
  }
  track(readers);
  return shown!;
}

/** For an island whose setup reads the query once. Its markup then differs, so the router starts it anew for another. */
export function queryMark(): string {
  const query = (pageScope() as RoutedScope | undefined)?.query?.toString();
  // Encoded, it has no `>` that could end the comment.
  return query ? `<!--?${query}-->` : "";
}

/** The page that is shown. What reads it follows navigation. */
export const route: Route = {
  get path() {
    return current().path;
  },
  get base() {
    return current().base;
  },
  get params() {
    return current().params;
  },
  get meta() {
    return current().meta;
  },
  get query() {
    return current().query;
  },
  get hash() {
    return current().hash;
  },
};
