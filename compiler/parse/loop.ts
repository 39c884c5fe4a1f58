import type { Span } from "../diagnostics/source.ts";
import { tokenize, type Token } from "./lexer.ts";
import { parseExpression, parsePattern, type ParseSource } from "./snippet.ts";
import type { ForNode } from "./tree.ts";

export type LoopHead = Pick<ForNode, "patterns" | "source">;

/** The value of `i-for`: `x in xs` or `k, v in obj`. `of` and parentheses around the variables mean the same. */
export function parseLoop(source: ParseSource, value: Span): LoopHead | undefined {
  const tokens = tokenize(source.file.text.slice(value.start, value.end));
  const split = tokens.findIndex(({ text, depth }, index) => index > 0 && depth === 0 && /^(?:in|of)$/.test(text));
  const variables = split < 0 || split === tokens.length - 1 ? [] : splitAtCommas(tokens.slice(0, split));
  if (variables.length === 0 || variables.length > 2 || variables.some((group) => group.length === 0)) {
    source.report(value, "for_invalid");
    return undefined;
  }
  const patterns = variables.map((group) =>
    parsePattern(source, { start: value.start + group[0]!.start, end: value.start + group.at(-1)!.end }),
  );
  const rows = parseExpression(source, { start: value.start + tokens[split]!.end, end: value.end }, "attribute");
  if (!rows || !patterns.every((pattern) => pattern !== undefined)) return undefined;
  const [first, second] = patterns;
  if (first?.root.type === "Identifier" && second?.root.type === "Identifier" && first.root.name === second.root.name) {
    source.report(second.span, "for_variable_duplicate", second.root.name);
    return undefined;
  }
  return { patterns, source: rows };
}

function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const isWrapped = tokens[0]?.text === "(" && tokens.at(-1)?.text === ")";
  const groups: Token[][] = [[]];
  for (const token of isWrapped ? tokens.slice(1, -1) : tokens) {
    if (token.text === "," && token.depth === Number(isWrapped)) groups.push([]);
    else groups.at(-1)!.push(token);
  }
  return groups;
}
