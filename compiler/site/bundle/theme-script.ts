import { join } from "node:path";
import type { Project } from "../../analyze/project.ts";
import { compiledRuntime } from "../project/installation.ts";
import type { Site } from "../project/site.ts";
import type { RouteAssets } from "../routes/outputs.ts";

/**
 * For a site that uses `theme` anywhere, the URL of the script that shows the remembered theme before the first paint.
 * It is a file, since `script-src 'self'` forbids an inline script.
 */
export async function themeScript(
  site: Site,
  project: Project,
  routes: readonly RouteAssets[],
): Promise<string | undefined> {
  if (!project.libraryUse(routes.flatMap(({ components }) => components)).has("theme")) return undefined;
  const [{ runRollup }, { minifyQuickly }] = await Promise.all([import("./rollup.ts"), import("./minify.ts")]);
  const input = join(compiledRuntime, "library", "theme-boot.js");
  const [chunk] = await runRollup(site.source, { failure: "bundle_failed", input, plugins: [], output: {} });
  const { code } = minifyQuickly(chunk.code, false);
  // The block keeps its names out of the global scope. Strict mode does so for functions too.
  return site.source.assets.add("theme", ".js", `"use strict";{${code.trimEnd()}}`);
}
