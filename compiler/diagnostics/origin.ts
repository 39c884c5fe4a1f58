import type { Diagnostic } from "./diagnostic.ts";
import { lastAtOrBefore } from "./source.ts";

/** Moves a diagnostic from a generated file to its position in the file that the author wrote. */
export function mapToOrigin(diagnostic: Diagnostic): Diagnostic {
  const { origin } = diagnostic.file;
  if (!origin) return diagnostic;
  const { start, end } = diagnostic.span;
  const segment = lastAtOrBefore(origin.starts, start);
  const moved = segment < 0 ? 0 : origin.offsets[segment]! + start - origin.starts[segment]!;
  const length = origin.file.text.length;
  const span = { start: Math.min(moved, length), end: Math.min(moved + end - start, length) };
  return { ...diagnostic, file: origin.file, span };
}
