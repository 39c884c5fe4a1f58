import { parseSync, type Node } from "oxc-parser";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import { tooDeepAt } from "../parse/limits.ts";
import type { Snippet, Statements } from "../parse/tree.ts";
import { parseTypeScript } from "../parse/typescript.ts";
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
  const offsets = offsetsInLiteral(outer.text, literal);
  const sourceOffset = (offset: number): number => outer.sourceOffset(offsets[offset] ?? literal.end - 1);
  const { program, problems } = parseTypeScript({ text, sourceOffset });
  if (program) return { span: spanIn(outer, literal), text, root: program, sourceOffset };
  const problem = problems[0]!;
  return { message: problem.kind === "depth" ? "It is nested too deeply." : problem.message, span: problem.span };
}

/** Where each UTF-16 unit of a string's value is written. */
function offsetsInLiteral(text: string, literal: Span): number[] {
  const offsets: number[] = [];
  for (let at = literal.start + 1; at < literal.end;) {
    const { length, units } = text[at] === "\\" ? escapeAt(text, at) : { length: 1, units: 1 };
    for (let unit = 0; unit < units; unit++) offsets.push(at);
    at += length;
  }
  return offsets;
}

function escapeAt(text: string, at: number): { length: number; units: number } {
  if (text.startsWith("u{", at + 1)) {
    const end = text.indexOf("}", at);
    return { length: end + 1 - at, units: parseInt(text.slice(at + 3, end), 16) > 0xffff ? 2 : 1 };
  }
  const letter = text[at + 1];
  return { length: letter === "u" ? 6 : letter === "x" ? 4 : 2, units: letter === "\n" ? 0 : 1 };
}
