import type { Diagnostic } from "./diagnostic.ts";
import { lastAtOrBefore } from "./source.ts";

/** A diagnostic in a text that the compiler has made, at its place in the file that the author wrote. */
export function asWritten(diagnostic: Diagnostic): Diagnostic {
  const { origin } = diagnostic.file;
  if (!origin) return diagnostic;
  const { start, end } = diagnostic.span;
  const stretch = lastAtOrBefore(origin.starts, start);
  const moved = stretch < 0 ? 0 : origin.offsets[stretch]! + start - origin.starts[stretch]!;
  const length = origin.file.text.length;
  const span = { start: Math.min(moved, length), end: Math.min(moved + end - start, length) };
  return { ...diagnostic, file: origin.file, span };
}
