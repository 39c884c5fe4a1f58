import type * as Tracing from "@jridgewell/trace-mapping";
import { LineIndex, type Position, type SourceFile } from "../../diagnostics/source.ts";
import type { SourceLocation } from "./config/config.ts";
import { requireLazily } from "./installation.ts";
import type { SourceFolder } from "./folder.ts";

const MAX_CALLERS = 4;

export interface StackFrame extends Position {
  readonly path: string;
}

/** The frames of a stack trace that lie in known files, innermost first. */
export function framesOf(stack: string, isKnown: (path: string) => boolean): StackFrame[] {
  const frames: StackFrame[] = [];
  for (const [, place = "", line, column] of stack.matchAll(/^\s+at (?:async )?(.*):(\d+):(\d+)\)?$/gm)) {
    // Both a function's name and a path may hold " (".
    const starts = [0, ...[...place.matchAll(/ \(/g)].map(({ index }) => index + 2)];
    const path = starts.map((start) => place.slice(start)).find(isKnown);
    if (path !== undefined) frames.push({ path, line: Number(line), column: Number(column) });
  }
  return frames;
}

/** Follows a position through a source map's mappings; `undefined` if its line has none. */
export function originalPosition(position: Position, mappings: string): Position | undefined {
  const { TraceMap, originalPositionFor, LEAST_UPPER_BOUND } = requireLazily(
    "@jridgewell/trace-mapping",
  ) as typeof Tracing;
  const map = new TraceMap({ version: 3, sources: [""], names: [], mappings });
  const needle = { line: Math.max(1, position.line), column: Math.max(0, position.column - 1) };
  let found = originalPositionFor(map, needle);
  if (found.line === null) found = originalPositionFor(map, { ...needle, bias: LEAST_UPPER_BOUND });
  return found.line === null ? undefined : { line: found.line, column: found.column + 1 };
}

/** The location of the word at a position. */
export function locationAt(file: SourceFile, position: Position): SourceLocation {
  const start = Math.min(new LineIndex(file.text).offsetAt(position), file.text.length);
  const word = /^[\w$]+/.exec(file.text.slice(start, start + 80))?.[0];
  return { file, span: { start, end: start + (word?.length ?? 1) } };
}

/** The first few places of a stack after the innermost, as `path:line:column`. */
export function callersOf(locations: readonly SourceLocation[], source: SourceFolder): string[] {
  const shown = locations.map(({ file, span }) => {
    const { line, column } = new LineIndex(file.text).positionAt(span.start);
    return `${source.displayPath(file.path)}:${line}:${column}`;
  });
  return [...new Set(shown)].slice(1, 1 + MAX_CALLERS);
}
