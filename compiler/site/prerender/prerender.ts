// What the build hands to the stage that makes the pages.
import type { Project } from "../../analyze/project.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { ModuleRunner } from "./runner/runner.ts";
import type { PageTemplate } from "../../../runtime/render/assemble.ts";
import type { Site } from "../project/site.ts";
import type { RouteAssets, UnbuiltRoute } from "../routes/outputs.ts";

export interface PageOutput {
  /** Tells that at least this many files will come. */
  expect(files: number): void;
  /** Stages a file, whose name has `/` between its parts. Await the result, which lets other work have a turn. */
  write(file: string, content: string | Uint8Array): Promise<void> | void;
  /** Lists a file that another shard writes, so that all shards have the same manifest. `content`, if it was made. */
  reserve(file: string, content?: string | Uint8Array): void;
}

export interface Prerender {
  readonly site: Site;
  readonly project: Project;
  readonly runner: ModuleRunner;
  readonly output: PageOutput;
  /** The part of the pages that this build writes. `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number } | undefined;
  /** The shell with a route's scripts and stylesheets in it. `assets` must be an object of the route plan's. */
  templateOf(assets: RouteAssets): PageTemplate;
  /** Leaves a route to the server or the browser. Of the routes that match a URL, the one that was left first wins. */
  deferRoute(route: UnbuiltRoute): void;
  report(diagnostic: Diagnostic): void;
}
