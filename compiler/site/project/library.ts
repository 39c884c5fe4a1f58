// `lspa` always means the copy that is running, whether or not the project has installed one.
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { compiledRuntime, packageRoot, requireLazily, runtimeSources } from "./installation.ts";
import { extensionOf, isInside } from "./paths.ts";

const INTERNAL = "lspa/internal/";
const BUILT_IN = "lspa/ui/";

export const builtInComponents = join(runtimeSources, "ui");

export function isLibrarySpecifier(specifier: string): boolean {
  return specifier === "lspa" || specifier.startsWith("lspa/");
}

export function isRuntime(path: string): boolean {
  return path.endsWith(".js") && isInside(path, compiledRuntime);
}

/** The file behind `lspa` or one of its subpaths. */
export function libraryFile(specifier: string): string | undefined {
  if (specifier === "lspa") return join(compiledRuntime, "library", "index.js");
  if (specifier === "lspa/server") return join(compiledRuntime, "server", "index.js");
  if (specifier.startsWith(INTERNAL)) return join(compiledRuntime, specifier.slice(INTERNAL.length), "index.js");
  if (specifier.startsWith(BUILT_IN)) {
    const path = join(builtInComponents, specifier.slice(BUILT_IN.length));
    return existsSync(path) ? path : undefined;
  }
  const { exports = {} } = requireLazily(join(packageRoot, "package.json")) as {
    exports?: Record<string, string | { default?: string }>;
  };
  const entry = exports[`.${specifier.slice("lspa".length)}`];
  const target = typeof entry === "string" ? entry : entry?.default;
  return target && join(packageRoot, target);
}

/** The compiled module that a built-in component means by a relative import of the runtime's TypeScript. */
export function compiledCounterpart(specifier: string, importer: string): string | undefined {
  if (extensionOf(specifier) !== ".ts" || !isInside(importer, runtimeSources)) return undefined;
  const path = relative(runtimeSources, resolve(dirname(importer), specifier));
  return join(compiledRuntime, `${path.slice(0, -".ts".length)}.js`);
}
