import { join } from "node:path";
import type { Project } from "../../analyze/project.ts";
import { compiledRuntime } from "../installation.ts";
import type { RouteAssets } from "../prerender.ts";
import type { Site } from "../site.ts";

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
  const [{ rollup }, { minifyChunk }] = await Promise.all([import("rollup"), import("../bundle/minify.ts")]);
  const bundle = await rollup({ input: join(compiledRuntime, "library", "theme-boot.js") });
  const { output } = await bundle.generate({ format: "es" });
  // The block keeps its names out of the global scope. Strict mode does so for functions too.
  return site.source.assets.add("theme", ".js", `"use strict";{${minifyChunk(output[0].code, false).code}}`);
}
