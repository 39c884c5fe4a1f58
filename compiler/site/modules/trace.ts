import type * as Tracing from "@jridgewell/trace-mapping";
import type { Position } from "../../diagnostics/source.ts";
import { requireLazily } from "../installation.ts";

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
export function traceBack(position: Position, mappings: string): Position | undefined {
  const { TraceMap, originalPositionFor, LEAST_UPPER_BOUND } = requireLazily(
    "@jridgewell/trace-mapping",
  ) as typeof Tracing;
  const map = new TraceMap({ version: 3, sources: [""], names: [], mappings });
  const needle = { line: Math.max(1, position.line), column: Math.max(0, position.column - 1) };
  let found = originalPositionFor(map, needle);
  if (found.line === null) found = originalPositionFor(map, { ...needle, bias: LEAST_UPPER_BOUND });
  return found.line === null ? undefined : { line: found.line, column: found.column + 1 };
}
