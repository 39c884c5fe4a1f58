import type { Params, Pattern } from "./match.ts";

/** What a page tells the router about itself, as JSON in `<meta name="lspa-route">`. */
export interface PageData {
  base: string;
  /** Only pages with the same version may replace each other without a full load. */
  version?: string | undefined;
  params?: Params | undefined;
  meta?: Readonly<Record<string, unknown>> | undefined;
  guards?: readonly string[] | undefined;
  guardFallback?: string | undefined;
  /** On a guarded page: the config's `initial_path`. */
  initialPath?: string | undefined;
  /** Root-relative, without the base. */
  redirect?: string | undefined;
  /** On `404.html`: the open routes, each with its frame and the island in it. */
  open?: readonly (readonly [Pattern, frameUrl: string, islandKey: string])[] | undefined;
}

export function pageDataOf(page: Document): PageData | null {
  return JSON.parse(page.querySelector<HTMLMetaElement>("[name=lspa-route]")?.content ?? "null") as PageData | null;
}
