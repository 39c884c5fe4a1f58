// What the build hands to the stage that makes the pages.
import type { Project } from "../../analyze/project.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { ModuleRunner } from "./runner/runner.ts";
import type { PageTemplate } from "../../../runtime/render/assemble.ts";
import type { Site } from "../project/site.ts";
import type { RouteAssets, UnbuiltRoute } from "../routes/outputs.ts";

export interface PageOutput {
  /** `file` has `/` between its parts. Await the result: now and then it lets other work have a turn. */
  write(file: string, content: string | Uint8Array): Promise<void> | void;
  /** Lists a file that another shard writes, so that all shards have the same manifest. `content`, if it was made. */
  reserve(file: string, content?: string | Uint8Array): void;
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
