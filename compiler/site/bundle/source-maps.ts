// A source map is a public file, so it holds only the part of each source that its script was made from.
import { decode } from "@jridgewell/sourcemap-codec";
import type { Node } from "oxc-parser";
import type { Plugin } from "rollup";
import { LineIndex, type Span } from "../../diagnostics/source.ts";
import { keepOnly } from "../../emit/index.ts";
import { parseModule } from "../../syntax/snippets.ts";

interface SourceMap {
  readonly sources: readonly string[];
  readonly sourcesContent?: readonly (string | null)[];
  readonly mappings: string;
}

const SCRIPT = /\.[cm]?[jt]s$/;

export const trimSourceMaps: Plugin = {
  name: "lspa:trim-source-maps",
  generateBundle(_options, files) {
    for (const file of Object.values(files)) {
      if (file.type !== "asset" || !file.fileName.endsWith(".js.map")) continue;
      const map = JSON.parse(file.source.toString()) as SourceMap;
      file.source = JSON.stringify({ ...map, sourcesContent: neededSources(map) });
    }
  },
};

function neededSources({ sources, sourcesContent = [], mappings }: SourceMap): (string | null)[] {
  const positions = sources.map((): { line: number; column: number }[] => []);
  for (const [, source, line, column] of decode(mappings).flat()) {
    if (source !== undefined) positions[source]!.push({ line: line! + 1, column: column! + 1 });
  }
  return sources.map((name, index) => {
    const text = sourcesContent[index] ?? null;
    // A component's text has been cut to its plan already. Of data, such as JSON, the script shows all that ships.
    if (text === null || name.endsWith(".lspa")) return text;
    if (!SCRIPT.test(name)) return null;
    const lines = new LineIndex(text);
    const offsets = positions[index]!.map((position) => lines.offsetAt(position));
    const isMapped = ({ start, end }: Span): boolean => offsets.some((offset) => offset >= start && offset < end);
    return keepOnly(text, parseModule({ path: name, text }).root.body.flatMap(declarationsIn).filter(isMapped));
  });
}

/** The parts of a top-level statement that tree-shaking keeps or drops one by one. */
function declarationsIn(statement: Node): Span[] {
  const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  const hasSeveral = declaration?.type === "VariableDeclaration" && declaration.declarations.length > 1;
  return hasSeveral ? declaration.declarations : [statement];
}
