import type { Destination } from "./hooks.ts";
import { type Params, splitPath } from "./match.ts";
import { type PageData, pageDataOf } from "./page-data.ts";

export interface Route {
  /** Decoded, without the base or a final slash: `/`, `/tags/café`. */
  readonly path: string;
  /** The sub-path that the site is deployed under. It starts and ends with `/`. */
  readonly base: string;
  readonly params: Readonly<Params>;
  /** The `meta` of the route and of its parents. */
  readonly meta: Readonly<Record<string, unknown>>;
  /** Empty at build time, as is `hash`. On a page that is rendered for a request, it is that request's. */
  readonly query: URLSearchParams;
  /** With its `#`. */
  readonly hash: string;
}

export function routeAt(page: Document, { pathname, search, hash }: Destination): Route {
  const { base = "/", params = {}, meta = {} }: Partial<PageData> = pageDataOf(page) ?? {};
  const local = pathname.slice(base.length - 1);
  const segments = splitPath(local);
  const path = segments ? `/${segments.join("/")}` : local;
  return { path, base, params, meta, query: new URLSearchParams(search), hash };
}

/** As in templates, a root-relative URL gets the base, and none may be a script. */
export function resolveUrl(to: string): URL {
  const withBase = to.replace(/^\/(?!\/)/, () => pageDataOf(document)?.base ?? "/");
  const url = new URL(withBase, location.href);
  if (url.protocol === "javascript:") throw new TypeError("A javascript: URL is not followed.");
  return url;
}
