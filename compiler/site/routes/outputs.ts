// What a route asks of the later stages, besides its pages.
import type { OnDemandPage, OpenRoute } from "../../../runtime/host/pages.ts";
import type { Pattern } from "../../../runtime/router/match.ts";

/** What the pages of one route load. */
export interface RouteAssets {
  /** Names the route's stylesheet and script: "index", "posts-slug". */
  readonly name: string;
  /** The components whose styles the pages need, outermost first. */
  readonly components: readonly string[];
  /** The entry module, if any. It may import absolute paths and `lspa/internal/NAME`, statically or with `import()`. */
  readonly script?: string | undefined;
}

/** An on-demand page, with its components as absolute paths. */
export type UnbuiltPage = Omit<OnDemandPage, "components"> & { readonly components: readonly string[] };

/** Pages that the build leaves to a server or, without `page`, to the browser. No pattern stands for the 404 page. */
export interface UnbuiltRoute {
  readonly pattern: Pattern | undefined;
  readonly page?: UnbuiltPage | undefined;
  readonly onlyFor?: OpenRoute["onlyFor"];
}
