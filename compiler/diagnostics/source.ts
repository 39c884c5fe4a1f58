/** A decoded file. `text` has no byte order mark, and its lines end in `\n` alone. */
export interface SourceFile {
  /** Absolute. */
  readonly path: string;
  readonly text: string;
  readonly origin?: Origin;
}

/**
 * Maps a generated text to its source: what begins at `starts[n]` in the text was copied from `offsets[n]` in `file`.
 */
export interface Origin {
  readonly file: SourceFile;
  readonly starts: readonly number[];
  readonly offsets: readonly number[];
}

/** Removes a byte order mark and normalizes line endings, as a `SourceFile` requires. */
export function normalizeText(text: string): string {
  const unmarked = text.startsWith("\ufeff") ? text.slice(1) : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

/** A half-open range of UTF-16 units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The span without the whitespace at its ends. */
export function trim({ text }: SourceFile, span: Span): Span {
  const fromStart = text.slice(span.start, span.end).trimStart();
  const start = span.end - fromStart.length;
  return { start, end: start + fromStart.trimEnd().length };
}

/** A line and a column, both counted from 1, as editors show them. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The line on which a span starts. For many lookups in one file, use a `LineIndex`. */
export function lineOf({ text }: SourceFile, { start }: Span): number {
  return new LineIndex(text.slice(0, start)).positionAt(start).line;
}

/** Converts between offsets and positions in one text. */
export class LineIndex {
  readonly #starts: number[] = [0];

  constructor(text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.#starts.push(at + 1);
  }

  positionAt(offset: number): Position {
    const line = lastAtOrBefore(this.#starts, Math.max(offset, 0));
    return { line: line + 1, column: offset - this.#starts[line]! + 1 };
  }

  offsetAt({ line, column }: Position): number {
    return this.#starts[Math.min(Math.max(line, 1), this.#starts.length) - 1]! + column - 1;
  }
}

/** The index of the last number that is not above `value`; -1 if there is none. */
export function lastAtOrBefore(sorted: readonly number[], value: number): number {
  let low = -1;
  for (let high = sorted.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle]! <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
