// Bounds on input, far above real use. They keep every recursive pass, the native parser too, within its stack.
import { Lexer, startsStatement, type Token } from "./lexer.ts";

/** Browsers flatten a page past 512 levels, and a page is made of several components. */
export const maxElementDepth = 256;
export const maxProblemsPerFile = 100;

/** Operators in one unbroken chain; a bracket counts as `bracketCost` of them. */
export const maxCodeDepth = 1000;
export const bracketCost = 5;

/** Where code gets nested too deeply to parse safely, if it does. */
export function tooDeepAt(code: string): Token | undefined {
  if (code.length * bracketCost <= maxCodeDepth) return undefined;
  const lexer = new Lexer(code);
  // One entry for each open bracket: the depth at which it starts, and the length of the current chain in it.
  const levels = [{ base: 0, chain: 0 }];
  for (let previous: Token | undefined, token = lexer.next(); token; token = lexer.next()) {
    if (token.kind === "comment") continue;
    levels.length = token.depth + 1;
    const level = levels[token.depth]!;
    const followsBlock = previous?.text === "}" && token.kind === "word" && token.text !== "else";
    if (token.text === "," || token.text === ";" || token.text === "case") level.chain = 0;
    else if (followsBlock || startsStatement(token, previous)) level.chain = 0;
    else if (!token.endsOperand && token.kind !== "middle") level.chain++;
    else if (token.text === "!" || token.text.startsWith("`")) level.chain++;
    const depth = level.base + level.chain;
    if (depth > maxCodeDepth) return token;
    if (token.kind === "open" || token.kind === "middle") levels.push({ base: depth + bracketCost - 1, chain: 0 });
    previous = token;
  }
  return undefined;
}
