// From pieces of TypeScript to a JavaScript module, with a source map that leads back to the `.lspa` file.
import { createRequire } from "node:module";
import { LineIndex, type SourceFile, type Span } from "../diagnostics/source.ts";
import type { Code, Side } from "../lower/code.ts";
import type { Snippet } from "../parse/tree.ts";
import { CodeError, type Emitted, type SourceMap, toJavaScript } from "./strip-types.ts";

interface SourcePiece {
  /** Its offset in the printed text. */
  readonly start: number;
  readonly length: number;
  readonly snippet: Snippet;
  readonly span: Span;
  readonly verbatim: boolean;
}

export interface Printed {
  readonly text: string;
  readonly origins: readonly SourcePiece[];
  /** The runtime's functions that the code calls, by module. `""` stands for the side's own runtime. */
  readonly helpers: ReadonlyMap<string, ReadonlySet<string>>;
}

export function printCode(code: Code, side: Side): Printed {
  let text = "";
  const origins: SourcePiece[] = [];
  const helpers = new Map<string, Set<string>>();
  const add = (piece: Code): void => {
    if (typeof piece === "string") {
      text += piece;
    } else if ("length" in piece) {
      for (const part of piece) add(part);
    } else if ("helper" in piece) {
      helpers.set(piece.from ?? "", (helpers.get(piece.from ?? "") ?? new Set<string>()).add(piece.helper));
      text += `$${piece.helper}`;
    } else if ("snippet" in piece) {
      const { snippet, span } = piece;
      const written = piece.text ?? snippet.text.slice(span.start, span.end);
      origins.push({ snippet, span, start: text.length, length: written.length, verbatim: piece.text === undefined });
      text += written;
    } else {
      add(piece[side] ?? piece.render);
    }
  };
  add(code);
  return { text, origins, helpers };
}

const RUNTIMES: Record<Side, string> = {
  render: "lspa/internal/render",
  browser: "lspa/internal/browser",
  server: "lspa/internal/render",
};
const KEEP_IMPORTS = { typescript: { onlyRemoveTypeImports: true } };

export function printModule(code: Code, side: Side, file: SourceFile): Emitted {
  const { text, origins, helpers } = printCode(code, side);
  let imports = "";
  for (const [from, names] of helpers) {
    const aliases = [...names].sort().map((name) => `${name} as $${name}`);
    imports += `import { ${aliases.join(", ")} } from "${from || RUNTIMES[side]}";\n`;
  }
  const typescript = imports + text;
  const inSource = (offset: number): number | undefined => sourceOffsetOf(origins, offset - imports.length);
  const stripped = toJavaScript(
    typescript,
    KEEP_IMPORTS,
    (message, at) => new CodeError(message, file, inSource(at) ?? 0),
  );
  return {
    code: stripped.code,
    map: () => {
      const between = new LineIndex(typescript);
      const source = new LineIndex(file.text);
      return remap(stripped.map().mappings, (line, column) => {
        const offset = inSource(between.offsetAt({ line: line + 1, column: column + 1 }));
        return offset === undefined ? undefined : source.positionAt(offset);
      });
    },
  };
}

/** Generated code counts as the author's code that soon follows it, as `$escape(` does for `$escape(name)`. */
function sourceOffsetOf(origins: readonly SourcePiece[], offset: number): number | undefined {
  let low = 0;
  for (let high = origins.length; low < high;) {
    const middle = (low + high) >> 1;
    if (origins[middle]!.start + origins[middle]!.length <= offset) low = middle + 1;
    else high = middle;
  }
  const origin = origins[low];
  if (!origin || origin.start - offset > NEARBY) return undefined;
  return origin.snippet.sourceOffset(origin.span.start + (origin.verbatim ? Math.max(0, offset - origin.start) : 0));
}

const NEARBY = 60;

function remap(
  mappings: string,
  locate: (line: number, column: number) => { line: number; column: number } | undefined,
): SourceMap {
  // Most builds never need a map.
  const codec = createRequire(import.meta.url)(
    "@jridgewell/sourcemap-codec",
  ) as typeof import("@jridgewell/sourcemap-codec");
  const lines = codec.decode(mappings).map((segments) =>
    segments.map(([generated, , line, column]): [number] | [number, number, number, number] => {
      const position = line === undefined ? undefined : locate(line, column!);
      return position ? [generated, 0, position.line - 1, position.column - 1] : [generated];
    }),
  );
  return { mappings: codec.encode(lines) };
}
