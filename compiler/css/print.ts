// Writes tokens with the least whitespace that keeps their meaning.
import { type CssToken, trimTokens } from "./tokens.ts";

/** The punctuation marks beside which a space can be dropped. */
export type TightMarks = string;
export const IN_SELECTOR: TightMarks = ",>+~";
export const IN_VALUE: TightMarks = ",!";
export const IN_PRELUDE: TightMarks = ",";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

export function printTokens(all: readonly CssToken[], tight: TightMarks): string {
  const tokens = trimTokens(all);
  const isTight = (token: CssToken | undefined): boolean => token?.kind === "mark" && tight.includes(token.text);
  let text = "";
  let before: CssToken | undefined;
  let isSpaced = false;
  for (const token of tokens) {
    if (token.kind === "space") {
      isSpaced = true;
      continue;
    }
    if (before && !isTight(before) && !isTight(token)) {
      if (isSpaced) text += " ";
      // A gap without a space was a comment, which kept the two tokens apart.
      else if (before.end < token.start) text += "/**/";
    }
    // In brackets, `+` may be arithmetic.
    text +=
      token.kind === "block" ? token.text + printTokens(token.inner, IN_PRELUDE) + CLOSERS[token.text] : token.text;
    before = token;
    isSpaced = false;
  }
  return text;
}

/** The parts of a comma-separated list. */
export function splitList(tokens: readonly CssToken[]): (readonly CssToken[])[] {
  const parts: CssToken[][] = [[]];
  for (const token of tokens) {
    if (token.text === ",") parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts.map(trimTokens);
}

/** A declaration or a rule, as a browser tells them apart, whether or not it is valid. */
export interface Statement {
  readonly head: readonly CssToken[];
  /** What is between a rule's braces. */
  readonly body?: readonly CssToken[];
}

/**
 * Splits a block's tokens into statements. In a block that takes no declarations, a `;` ends only an at-rule, and
 * otherwise becomes part of the next rule's selector.
 */
export function statementsOf(tokens: readonly CssToken[], takesDeclarations: boolean): Statement[] {
  const statements: Statement[] = [];
  let head: CssToken[] = [];
  const finish = (body?: readonly CssToken[]): void => {
    if (head.length > 0 || body) statements.push({ head: trimTokens(head), body });
    head = [];
  };
  for (const token of tokens) {
    if (token.text === ";" && (takesDeclarations || head[0]?.text === "@")) finish();
    else if (token.text === "{" && !(takesDeclarations && head[0]?.text.startsWith("--"))) finish(token.inner);
    else if (head.length > 0 || token.kind !== "space") head.push(token);
  }
  // A rule that never gets its body counts for nothing, and would spoil the next sheet's first.
  if (takesDeclarations || head[0]?.text === "@") finish();
  return statements;
}
