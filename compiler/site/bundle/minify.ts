import type * as Oxc from "rolldown/utils";
import type * as Terser from "terser";
import { requireCached } from "../project/code-cache.ts";
import { requireLazily } from "../project/installation.ts";

export interface Minified {
  readonly code: string;
  /** As JSON. */
  readonly map?: string | undefined;
}

export function compressWithTerser(code: string, sourceMap: boolean): Minified {
  const { minify_sync } = requireCached("terser") as typeof Terser;
  const result = minify_sync(code, {
    module: true,
    ecma: 2020,
    // Getters stay impure: reading state is what subscribes to it.
    // Inlining functions that have parameters leaves variables behind, which compress worse than the call.
    // Oxc joins statements with commas afterwards, with a smaller result than terser's.
    compress: { passes: 3, inline: 1, keep_fargs: false, sequences: false },
    format: { comments: /^!|@license|@preserve/i, wrap_func_args: false },
    sourceMap,
  });
  return { code: result.code!, map: result.map as string | undefined };
}

export function minifyQuickly(code: string, sourcemap: boolean): Minified {
  const { minifySync } = requireLazily("rolldown/utils") as typeof Oxc;
  const options = {
    module: true,
    // Otherwise oxc drops `a.rows = rows` where the only other use is one like `a.rows.at(0).done = true`.
    compress: { target: "es2022", unused: "keep_assign" },
    codegen: { legalComments: "inline" },
    sourcemap,
  } as const;
  const result = minifySync("chunk.js", code, options);
  if (result.errors[0]) throw new SyntaxError(result.errors[0].message);
  return { code: result.code, map: result.map && JSON.stringify(result.map) };
}
