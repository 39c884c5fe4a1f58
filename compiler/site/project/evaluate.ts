// Runs one ES module's code with imports that the caller supplies. Node's own loader could never forget a module.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { moduleRunnerTransformSync } from "oxc-transform";

export type Exports = Record<string, unknown>;

export interface ImportLinker {
  import(specifier: string): Promise<Exports>;
  importLater(specifier: string): Promise<Exports>;
  /** The file that `import.meta` describes. */
  readonly file: string;
  /** The URL of what a specifier means. */
  resolve(specifier: string): string;
}

/** oxc's transform writes code for Vite's module runner, whose parameters have this prefix. */
const PREFIX = "__vite_ssr_";
const PARAMETERS = ["exports__", "import__", "dynamic_import__", "exportAll__", "import_meta__"].map(
  (name) => PREFIX + name,
);

export class ModuleSyntaxError extends Error {
  /** In the module's JavaScript, in UTF-16 units. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** Turns a module's imports and exports into calls. Throws a `ModuleSyntaxError`. */
export function toFunctionBody(code: string): string {
  const { code: body, errors } = moduleRunnerTransformSync("module.mjs", code);
  const [error] = errors;
  if (!error) return body;
  throw new ModuleSyntaxError(error.message, Buffer.from(code).toString("utf8", 0, error.labels[0]?.start ?? 0).length);
}

/** From positions in `toFunctionBody(code)` to those in `code`. */
export function functionBodyMappings(code: string): string {
  return moduleRunnerTransformSync("module.mjs", code, { sourcemap: true }).map?.mappings ?? "";
}

/** Fills `exports`, whose getters are in place before the first import runs, so that cycles work as in Node. */
export async function evaluateModule(id: string, body: string, exports: Exports, linker: ImportLinker): Promise<void> {
  const exportAll = (from: Exports): void => {
    for (const name of Object.keys(from)) {
      if (name === "default" || name in exports) continue;
      Object.defineProperty(exports, name, { enumerable: true, configurable: true, get: () => from[name] });
    }
  };
  const meta = {
    resolve: linker.resolve,
    filename: linker.file,
    dirname: dirname(linker.file),
    get url(): string {
      return pathToFileURL(linker.file).href;
    },
  };
  const run = compileFunction(id, `async function(${PARAMETERS.join()}){"use strict";`, body);
  await run(exports, linker.import, linker.importLater, exportAll, meta);
}

/** Runs a CommonJS module, and returns its `module.exports`. */
export function evaluateCommonJs(
  path: string,
  code: string,
  require: (specifier: string) => unknown = createRequire(path),
  module: { exports: unknown } = { exports: {} },
): unknown {
  const run = compileFunction(path, "function(module,exports,require,__filename,__dirname){", code);
  run.call(module.exports, module, module.exports, require, path, dirname(path));
  return module.exports;
}

function compileFunction(path: string, head: string, body: string): (...values: unknown[]) => unknown {
  const code = `(${head}\n${body.startsWith("#!") ? `//${body.slice(2)}` : body}\n})`;
  return runInThisContext(code, { filename: path, lineOffset: -1 }) as (...values: unknown[]) => unknown;
}

/** What an ES module sees of a value that CommonJS or JSON exports. */
export function withNamedExports(value: unknown): Exports {
  const named = (typeof value === "object" && !Array.isArray(value)) || typeof value === "function" ? value : {};
  const exports = { ...named } as Exports;
  return exports["__esModule"] && "default" in exports ? exports : { ...exports, default: value };
}
