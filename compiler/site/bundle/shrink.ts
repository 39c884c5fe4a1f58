// Every chunk goes through rolldown's minifier. Terser before it saves a further 2% or so and takes 200 times as long,
// so it is spent where that is bounded: on the runtime, which most pages load, and on the whole of a small site.
import type { Plugin, RenderedChunk } from "rolldown";
import type { Memo } from "./memo.ts";
import { nameShortener } from "./private-names.ts";
import { isRuntime } from "./runtime-modules.ts";
import { compressWithTerser } from "./terser.ts";

/** In characters before minifying: about a second of terser's time. */
const TERSER_BUDGET = 100_000;

interface Survey {
  readonly shorten: (code: string) => string;
  readonly isSmall: boolean;
}

export function shrinkChunks(memo: Memo, sourcemap: boolean): Plugin {
  let bundle: Survey | undefined;
  return {
    name: "lspa:shrink",
    renderChunk(code, chunk, _options, meta) {
      bundle ??= survey(Object.values(meta.chunks));
      const shortened = bundle.shorten(code);
      const isWorthIt = bundle.isSmall || (code.length <= TERSER_BUDGET && chunk.moduleIds.some(isRuntime));
      if (isWorthIt) return memo.run("terser", shortened, (input) => compressWithTerser(input, sourcemap));
      return shortened === code ? null : { code: shortened, map: null };
    },
  };
}

function survey(chunks: readonly RenderedChunk[]): Survey {
  // Reading a chunk's `modules` copies them out of the bundler, so no more are read than must be.
  const runtime = chunks.flatMap((chunk) =>
    chunk.moduleIds.filter(isRuntime).map((id) => chunk.modules[id]?.code ?? ""),
  );
  let size = 0;
  const isSmall = chunks.every(({ modules }) => {
    for (const { renderedLength } of Object.values(modules)) size += renderedLength;
    return size <= TERSER_BUDGET;
  });
  return { shorten: nameShortener(runtime), isSmall };
}
