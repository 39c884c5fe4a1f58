// Where this copy of `lspa` keeps its parts.
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";

const threeUp = dirname(dirname(dirname(import.meta.dirname)));

/** This module runs from `lib/compiler/site/project`, and under the unit tests from `compiler/site/project`. */
export const packageRoot = basename(threeUp) === "lib" ? dirname(threeUp) : threeUp;
export const compiledRuntime = join(packageRoot, "lib", "runtime");
export const runtimeSources = join(packageRoot, "runtime");

/** Loads a dependency at the moment when synchronous code first needs it. */
export const requireLazily = createRequire(import.meta.url);
