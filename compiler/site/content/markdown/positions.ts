// markdown-it knows the lines of a block and no more, so a place within one is found by its text.
import type { Token } from "markdown-it";
import { LineIndex, type SourceFile, type Span } from "../../../diagnostics/source.ts";
import { decodeLeniently } from "../../project/paths.ts";

const indexes = new WeakMap<SourceFile, LineIndex>();

/** The first place from `line` on (counted from 0) that has `text`, or else any that has it, or else that line. */
export function findSpan(file: SourceFile, line: number, text: string): Span {
  if (!indexes.has(file)) indexes.set(file, new LineIndex(file.text));
  const lineStart = indexes.get(file)!.offsetAt({ line: line + 1, column: 1 });
  const firstLine = text.split("\n")[0]!;
  // A reference link has its URL anywhere, and markdown-it has encoded it.
  for (const from of [lineStart, 0]) {
    for (const form of [firstLine, decodeLeniently(firstLine)]) {
      const start = form === "" ? -1 : file.text.indexOf(form, from);
      if (start >= 0) return { start, end: start + form.length };
    }
  }
  return { start: lineStart, end: lineStart + 1 };
}

/** Visits each token, those within a line too, with the line on which its block starts. */
export function visitTokens(
  tokens: readonly Token[],
  visit: (token: Token, line: number, previous?: Token) => void,
): void {
  let line = 0;
  for (const token of tokens) {
    line = token.map?.[0] ?? line;
    visit(token, line);
    if (token.type !== "inline") continue;
    let previous: Token | undefined;
    let breaks = 0;
    for (const child of token.children ?? []) {
      visit(child, line + breaks, previous);
      if (child.type === "softbreak" || child.type === "hardbreak") breaks++;
      previous = child;
    }
  }
}
