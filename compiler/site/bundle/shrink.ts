import type { Plugin, RenderedChunk } from "rollup";
import { compiledRuntime } from "../installation.ts";
import { isInside } from "../source/paths.ts";
import { type Minified, minifyChunk, TERSER_BUDGET } from "./minify.ts";
import { nameShortener } from "./private-names.ts";

export type Compressor = (code: string) => Minified;

/** A plugin for each step, since rollup joins the source maps of plugins. */
export function shrinkChunks(sourcemap: boolean, compress: Compressor): Plugin[] {
  let bundle: { shorten: (code: string) => string; isSmall: boolean } | undefined;
  return [
    {
      name: "lspa:compress",
      renderChunk(code, chunk, _options, { chunks }) {
        bundle ??= survey(Object.values(chunks));
        const shortened = bundle.shorten(code);
        const isWorthIt = bundle.isSmall || (code.length <= TERSER_BUDGET && chunk.moduleIds.some(isRuntime));
        return isWorthIt ? compress(shortened) : { code: shortened, map: null };
      },
    },
    { name: "lspa:minify", renderChunk: (code) => minifyChunk(code, sourcemap) },
  ];
}

function survey(chunks: readonly RenderedChunk[]): { shorten: (code: string) => string; isSmall: boolean } {
  const modules = chunks.flatMap((chunk) => Object.entries(chunk.modules));
  return {
    shorten: nameShortener(modules.flatMap(([id, module]) => (isRuntime(id) && module.code) || [])),
    isSmall: modules.reduce((size, [, { renderedLength }]) => size + renderedLength, 0) <= TERSER_BUDGET,
  };
}

function isRuntime(id: string): boolean {
  return isInside(id, compiledRuntime);
}
