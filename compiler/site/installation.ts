// Where this copy of `lspa` keeps its parts.
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";

const twoUp = dirname(dirname(import.meta.dirname));

/** This module runs from `lib/compiler/site`, and under the unit tests from `compiler/site`. */
export const packageRoot = basename(twoUp) === "lib" ? dirname(twoUp) : twoUp;
export const compiledRuntime = join(packageRoot, "lib", "runtime");
export const runtimeSources = join(packageRoot, "runtime");

/** Loads a dependency at the moment when synchronous code first needs it. */
export const requireLazily = createRequire(import.meta.url);
