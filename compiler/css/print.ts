// Writes tokens with the least whitespace that keeps their meaning.
import { type CssToken, trimTokens } from "./tokens.ts";

/** The marks beside which a space means nothing. */
export type Tight = string;
export const IN_SELECTOR: Tight = ",>+~";
export const IN_VALUE: Tight = ",!";
export const IN_PRELUDE: Tight = ",";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

export function printTokens(all: readonly CssToken[], tight: Tight): string {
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
      // A comment that stood between two tokens has kept them apart.
      text += isSpaced ? " " : before.end < token.start ? "/**/" : "";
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

/** `takesDeclarations`: otherwise a `;` ends an at-rule only, and spoils any other rule that follows it. */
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
