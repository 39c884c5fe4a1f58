// What the build hands to the route table, which decides what pages there are and makes them.
import type { OnDemandPage, OpenRoute } from "../../../runtime/host/pages.ts";
import type { Pattern } from "../../../runtime/router/match.ts";
import type { Project } from "../../analyze/project.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { ModuleRunner } from "./runner/runner.ts";
import type { PageTemplate } from "../../../runtime/render/assemble.ts";
import type { Site } from "../project/site.ts";

/** What the pages of one route load. */
export interface RouteAssets {
  /** Names the route's stylesheet and script: "index", "posts-slug". */
  readonly name: string;
  /** The components whose styles the pages need, outermost first. */
  readonly components: readonly string[];
  /** The entry module, if any. It may import absolute paths and `lspa/internal/NAME`, statically or with `import()`. */
  readonly script?: string | undefined;
}

export interface PageOutput {
  /** `file` has `/` between its parts. Await the result: now and then it lets other work have a turn. */
  write(file: string, content: string | Uint8Array): Promise<void> | void;
  /** Lists a file that another shard writes, so that all shards have the same manifest. `content`, if it was made. */
  reserve(file: string, content?: string | Uint8Array): void;
}

/** Its components are absolute paths. */
export type UnbuiltPage = Omit<OnDemandPage, "components"> & { readonly components: readonly string[] };

/** Pages that the build leaves to a server or, without `page`, to the browser. No pattern stands for the 404 page. */
export interface UnbuiltRoute {
  readonly pattern: Pattern | undefined;
  readonly page?: UnbuiltPage | undefined;
  readonly onlyFor?: OpenRoute["onlyFor"];
}

export interface Prerender {
  readonly site: Site;
  readonly project: Project;
  readonly runner: ModuleRunner;
  readonly output: PageOutput;
  /** `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number } | undefined;
  /** For `assemblePage`. `assets` is one of the objects that the route table gave. */
  templateOf(assets: RouteAssets): PageTemplate;
  /** Of the routes that match a URL, the one that was left first wins. */
  leave(route: UnbuiltRoute): void;
  report(diagnostic: Diagnostic): void;
}
