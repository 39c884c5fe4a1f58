// Every chunk goes through oxc-minify. Terser before it saves a further 2% or so and takes 200 times as long, so it is
// spent where that is bounded: on the runtime, which most pages load, and on the whole of a small site.
import { minifySync } from "oxc-minify";
import type * as Terser from "terser";
import { requireLazily } from "../installation.ts";

export interface Minified {
  readonly code: string;
  /** As JSON. */
  readonly map?: string | undefined;
}

/** In characters before minifying: about a second of terser's time. */
export const TERSER_BUDGET = 100_000;

export function compressWithTerser(code: string, sourceMap: boolean): Minified {
  const { minify_sync } = requireLazily("terser") as typeof Terser;
  const result = minify_sync(code, {
    module: true,
    ecma: 2020,
    // Getters stay impure: reading state is what subscribes to it.
    compress: { passes: 2, keep_fargs: false },
    format: { comments: /^!|@license|@preserve/i, wrap_func_args: false },
    sourceMap,
  });
  return { code: result.code!, map: result.map as string | undefined };
}

export function minifyChunk(code: string, sourcemap: boolean): Minified {
  const result = minifySync("chunk.js", code, {
    module: true,
    compress: { target: "es2022" },
    codegen: { legalComments: "inline" },
    sourcemap,
  });
  const [error] = result.errors;
  if (error) throw new SyntaxError(error.message);
  return { code: result.code, map: result.map && JSON.stringify(result.map) };
}
