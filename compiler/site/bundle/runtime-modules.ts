// The modules of the runtime, as browsers get them.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { compiledRuntime, packageRoot } from "../project/installation.ts";

const ENVIRONMENT = join(compiledRuntime, "shared", "environment.js");

/** Where `npm run build` puts what `forProduction` makes of each module. */
export const productionRuntime = join(packageRoot, "lib", "production");

export function runtimeForDevelopment(path: string): string {
  return path === ENVIRONMENT ? "export const inBrowser = true, development = true;" : readFileSync(path, "utf8");
}

export function runtimeForProduction(path: string): string {
  return readFileSync(join(productionRuntime, relative(compiledRuntime, path)), "utf8");
}
