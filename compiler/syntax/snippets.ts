import { parseSync, type Node } from "oxc-parser";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import { tooDeepAt } from "../parse/limits.ts";
import type { Snippet, Statements } from "../parse/tree.ts";
import { stringValue, unwrap } from "./nodes.ts";

/** Where a node of a snippet stands in the file. */
export function spanIn(snippet: Snippet, node: Span): Span {
  const start = snippet.sourceOffset(node.start);
  return { start, end: Math.max(start, node.end > node.start ? snippet.sourceOffset(node.end - 1) + 1 : start) };
}

/** A whole `.ts` or `.js` file. Its syntax errors are left to whoever compiles it. */
export function parseModule({ path, text }: SourceFile): Statements {
  const { program } = parseSync(path.toLowerCase(), tooDeepAt(text) ? "" : text, { sourceType: "module" });
  return { span: { start: 0, end: text.length }, text, root: program, sourceOffset: (offset) => offset };
}

/** The statements that a string literal holds, or what is wrong with them. */
export function parseStringLiteral(outer: Snippet, written: Node): Statements | { message: string; span: Span } {
  const literal = unwrap(written);
  const text = stringValue(literal)!;
  const offsets: number[] = [];
  for (let at = literal.start + 1; at < literal.end; at += escapeLength(outer.text, at)) offsets.push(at);
  const sourceOffset = (offset: number): number => outer.sourceOffset(offsets[offset] ?? literal.end - 1);
  if (tooDeepAt(text)) return { message: "It is nested too deeply.", span: spanIn(outer, literal) };
  const { program, errors } = parseSync("op.ts", text, { sourceType: "module" });
  const snippet = { span: spanIn(outer, literal), text, root: program, sourceOffset };
  const [error] = errors;
  return error ? { message: error.message, span: spanIn(snippet, error.labels[0] ?? program) } : snippet;
}

function escapeLength(text: string, at: number): number {
  if (text[at] !== "\\") return 1;
  if (text.startsWith("u{", at + 1)) return text.indexOf("}", at) + 1 - at;
  return text[at + 1] === "u" ? 6 : text[at + 1] === "x" ? 4 : 2;
}
