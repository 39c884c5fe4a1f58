// What a diagnostic points at when there is no syntax node to point at.
import type { SourceFile, Span } from "../../diagnostics/source.ts";

export const FILE_START: Span = { start: 0, end: 0 };

/** A folder, or a file whose text is not at hand, as the subject of a diagnostic. */
export function fileAt(path: string): SourceFile {
  return { path, text: "" };
}

/** Where a file first mentions a specifier or URL, for problems that are found in code made from it. */
export function mentionOf(file: SourceFile, text: string, likelyOpenings: readonly string[] = []): Span {
  for (const opening of [...likelyOpenings, '"', "'", "(", ""]) {
    const start = file.text.indexOf(opening + text) + opening.length;
    if (start >= opening.length) return { start, end: start + text.length };
  }
  return FILE_START;
}
