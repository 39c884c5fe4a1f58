// Loads the files that `scripts/join-command.mjs` makes of our modules. They are scripts and not ES modules, since
// only a script's bytecode can be kept.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import type { CodeCache } from "./code-cache.ts";
import { compiledRuntime, requireLazily } from "./installation.ts";

/** Takes what stands for `import()` and `import.meta.url`, and a `require` for Node's modules. Gives the exports. */
type Part = (load: (specifier: string) => unknown, url: string, require: NodeJS.Require) => Promise<unknown>;

const SUFFIX = ".part.js";
const RUNTIME_URL = pathToFileURL(compiledRuntime).href;

const parts = new Map<string, Promise<unknown>>();

/** Runs a module in its joined form. `module` is its path without the extension. */
export function runJoined(module: string, cache: CodeCache | undefined): Promise<unknown> {
  return loadPart(module + SUFFIX, cache);
}

function loadPart(path: string, cache: CodeCache | undefined): Promise<unknown> {
  if (!parts.has(path)) parts.set(path, runPart(path, cache));
  return parts.get(path)!;
}

async function runPart(path: string, cache: CodeCache | undefined): Promise<unknown> {
  const load = async (specifier: string): Promise<unknown> => {
    if (!specifier.startsWith(".")) return loadModule(specifier);
    const file = join(dirname(path), specifier);
    return file.endsWith(SUFFIX) ? loadPart(file, cache) : loadModule(pathToFileURL(file).href);
  };
  const part = cache ? cache.run(path) : runInThisContext(readFileSync(path, "utf8"), path);
  return (part as Part)(load, pathToFileURL(path).href, requireLazily);
}

/**
 * `require` loads ES modules in half the time. It fails on one that `import()` has begun, so it is kept for the runtime,
 * which is loaded in no other way.
 */
function loadModule(specifier: string): unknown {
  return specifier.startsWith(RUNTIME_URL) ? requireLazily(fileURLToPath(specifier)) : import(specifier);
}
