// Every chunk goes through oxc's minifier. Terser before it saves a further 2% or so and takes 200 times as long, so
// it is spent where that is bounded: on the runtime, which most pages load, and on the whole of a small site.
import type { Plugin, RenderedChunk } from "rollup";
import { isRuntime } from "../project/library.ts";
import type { Memo } from "./memo.ts";
import { compressWithTerser, minifyQuickly } from "./minify.ts";
import { nameShortener } from "./private-names.ts";

/** In characters before minifying: about a second of terser's time. */
const TERSER_BUDGET = 100_000;

interface Survey {
  readonly shorten: (code: string) => string;
  readonly isSmall: boolean;
}

/** A plugin for each minifier: rollup joins their maps. */
export function shrinkChunks(memo: Memo, sourcemap: boolean): Plugin[] {
  let bundle: Survey | undefined;
  const terser: Plugin = {
    name: "lspa:terser",
    renderChunk(code, chunk, _options, meta) {
      bundle ??= survey(Object.values(meta.chunks));
      const shortened = bundle.shorten(code);
      const isWorthIt = bundle.isSmall || isWorthTerser(code, chunk.moduleIds.some(isRuntime));
      if (isWorthIt) return memo.run("terser", shortened, (input) => compressWithTerser(input, sourcemap));
      return shortened === code ? null : { code: shortened, map: null };
    },
  };
  return [terser, minifyChunks(sourcemap)];
}

export function minifyChunks(sourcemap: boolean): Plugin {
  return { name: "lspa:minify", renderChunk: (code) => minifyQuickly(code, sourcemap) };
}

/** The part of shrinking that needs the bundler, for chunks that `shrinkOnLargeSite` is to finish. */
export function shortenNames(): Plugin {
  let bundle: Survey | undefined;
  return {
    name: "lspa:private-names",
    renderChunk: (code, _chunk, _options, meta) => (bundle ??= survey(Object.values(meta.chunks))).shorten(code),
  };
}

export function shrinkOnLargeSite(code: string, holdsRuntime: boolean, memo: Memo): string {
  const compress = (): string => memo.run("terser", code, (input) => compressWithTerser(input, false)).code;
  return minifyQuickly(isWorthTerser(code, holdsRuntime) ? compress() : code, false).code;
}

function isWorthTerser(code: string, holdsRuntime: boolean): boolean {
  return holdsRuntime && code.length <= TERSER_BUDGET;
}

function survey(chunks: readonly RenderedChunk[]): Survey {
  const modules = chunks.flatMap((chunk) => Object.entries(chunk.modules));
  const runtime = modules.flatMap(([id, { code }]) => (isRuntime(id) ? (code ?? "") : []));
  const size = modules.reduce((sum, [, { renderedLength }]) => sum + renderedLength, 0);
  return { shorten: nameShortener(runtime), isSmall: size <= TERSER_BUDGET };
}
