// Reads the `@import Name from './Name.lspa'` lines between blocks.
import type { Span } from "../diagnostics/source.ts";
import { parsePlainNames } from "./plain-names.ts";
import type { ParseSource } from "./snippet.ts";
import type { ImportLine } from "./tree.ts";

const lineStart = /(?<=^[ \t]{0,64})@import\b/gm;
const wellFormed =
  /^@import\s+([\p{ID_Start}_$][\p{ID_Continue}$]*)\s+from\s*("[^"]+"|'[^']+')\s*(?:;\s*)?(?:\/\/.*)?$/du;

/** The `@import` lines in a stretch of text between blocks. */
export function findImportLines({ file }: ParseSource, within: Span): Span[] {
  const text = file.text.slice(within.start, within.end);
  return [...text.matchAll(lineStart)].map(({ index }) => {
    const lineEnd = text.indexOf("\n", index);
    return { start: within.start + index, end: lineEnd < 0 ? within.end : within.start + lineEnd };
  });
}

export function parseImportLine({ file, report }: ParseSource, span: Span): ImportLine | undefined {
  const match = wellFormed.exec(file.text.slice(span.start, span.end));
  const [, name, quoted] = match ?? [];
  if (!name || !quoted || (/^\w+$/.test(name) && !parsePlainNames(name))) {
    report(span, "import_line_invalid");
    return undefined;
  }
  const spanOf = (group: number): Span => {
    const [start, end] = match!.indices![group]!;
    return { start: span.start + start, end: span.start + end };
  };
  return { span, name, nameSpan: spanOf(1), specifier: quoted.slice(1, -1), specifierSpan: spanOf(2) };
}
