import type { Span } from "../../diagnostics/source.ts";
import type { ShellPart } from "../project/site.ts";

/** Replaces a span of the shell's text with a part. */
export interface ShellEdit extends Span {
  readonly part: ShellPart;
}

/**
 * Sorts edits by position. Of two that start together, the wider comes first; insertions at one offset keep their
 * order.
 */
export function inOrder(edits: readonly ShellEdit[]): ShellEdit[] {
  const width = ({ start, end }: ShellEdit): number => (start === end ? Number.MAX_SAFE_INTEGER : end - start);
  return edits.toSorted((a, b) => a.start - b.start || width(b) - width(a));
}

/** Makes the parts of a range of the text. `edits` are `inOrder`; of two that overlap, the first counts. */
export function applyEdits(text: string, edits: readonly ShellEdit[], range: Span): ShellPart[] {
  const parts: ShellPart[] = [];
  let at = range.start;
  for (let index = firstFrom(edits, at); index < edits.length && edits[index]!.start <= range.end; index++) {
    const edit = edits[index]!;
    if (edit.start < at || edit.end > range.end) continue;
    parts.push(text.slice(at, edit.start), edit.part);
    at = edit.end;
  }
  return [...parts, text.slice(at, range.end)];
}

/** The index of the first span that starts at or after `offset`, among spans in order. */
export function firstFrom(spans: readonly Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
