import type * as Jsonc from "jsonc-parser";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { DiagnosticError } from "./diagnostic-error.ts";
import { FILE_START } from "./locations.ts";
import { requireLazily } from "./installation.ts";

export type JsonNode = Jsonc.Node;

const MAX_DEPTH = 200;

const PROBLEMS: Readonly<Record<string, string>> = {
  InvalidSymbol: "this is not a value or a quoted key",
  PropertyNameExpected: "a key in double quotes is expected here",
  ValueExpected: "a value is expected here",
  ColonExpected: "a colon is expected here",
  CommaExpected: "a comma is missing before this",
  CloseBraceExpected: "a `}` is missing",
  CloseBracketExpected: "a `]` is missing",
  EndOfFileExpected: "there is more after the end of the value",
  UnexpectedEndOfComment: "this comment is never closed",
  UnexpectedEndOfString: "this string is not closed on its line",
  InvalidEscapeCharacter: "this string has an unknown escape (write a backslash as `\\\\`)",
  InvalidCharacter: "this string holds a control character",
};

/** Parses JSON that may have comments and trailing commas. A file with no value gives no tree and no problem. */
export function parseJsonTree(file: SourceFile): { tree?: JsonNode | undefined; problem?: Diagnostic } {
  const { parseTree, printParseErrorCode } = requireLazily("jsonc-parser") as typeof Jsonc;
  const errors: Jsonc.ParseError[] = [];
  const tooDeep = { problem: diagnose(file, FILE_START, "json_syntax", `it is nested more than ${MAX_DEPTH} deep`) };
  try {
    const tree = parseTree(file.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [first] = errors;
    if (!first) return tree && isDeeperThan(valueOf(tree), MAX_DEPTH) ? tooDeep : { tree };
    const reason = PROBLEMS[printParseErrorCode(first.error)] ?? "this value is malformed";
    return { problem: diagnose(file, spanOf(first), "json_syntax", reason) };
  } catch (error) {
    if (error instanceof RangeError) return tooDeep;
    throw error;
  }
}

/** Throws a `DiagnosticError`. */
export function parseJson(file: SourceFile): unknown {
  try {
    const value: unknown = JSON.parse(file.text);
    if (!isDeeperThan(value, MAX_DEPTH)) return value;
  } catch {
    // The slower parser allows comments, and tells what is wrong.
  }
  const { tree, problem } = parseJsonTree(file);
  if (!tree) throw new DiagnosticError(problem ?? diagnose(file, FILE_START, "json_syntax", "the file is empty"));
  return valueOf(tree);
}

export function spanOf({ offset, length }: { offset: number; length: number }): Span {
  return { start: offset, end: offset + length };
}

/** An object's keys and values, in the order written. */
export function propertiesOf(node: JsonNode): [key: JsonNode, value: JsonNode][] {
  return (node.children ?? []).map(({ children }) => children as [JsonNode, JsonNode]);
}

export function valueOf(node: JsonNode): unknown {
  if (node.type === "array") return node.children!.map(valueOf);
  if (node.type !== "object") return node.value;
  return Object.fromEntries(propertiesOf(node).map(([key, value]) => [key.value as string, valueOf(value)]));
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return (
    depth === 0 || (Array.isArray(value) ? value : Object.values(value)).some((part) => isDeeperThan(part, depth - 1))
  );
}
