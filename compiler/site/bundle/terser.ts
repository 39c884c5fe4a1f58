import type * as Terser from "terser";
import { requireLazily } from "../project/installation.ts";

export interface Minified {
  readonly code: string;
  /** As JSON. */
  readonly map?: string | undefined;
}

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
