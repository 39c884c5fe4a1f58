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
      const isWorthIt = bundle.isSmall || (code.length <= TERSER_BUDGET && chunk.moduleIds.some(isRuntime));
      if (isWorthIt) return memo.run("terser", shortened, (input) => compressWithTerser(input, sourcemap));
      return shortened === code ? null : { code: shortened, map: null };
    },
  };
  return [terser, { name: "lspa:minify", renderChunk: (code) => minifyQuickly(code, sourcemap) }];
}

function survey(chunks: readonly RenderedChunk[]): Survey {
  const modules = chunks.flatMap((chunk) => Object.entries(chunk.modules));
  const runtime = modules.flatMap(([id, { code }]) => (isRuntime(id) ? (code ?? "") : []));
  const size = modules.reduce((sum, [, { renderedLength }]) => sum + renderedLength, 0);
  return { shorten: nameShortener(runtime), isSmall: size <= TERSER_BUDGET };
}
