// Resolves `&`, for browsers without nesting.
import { IN_SELECTOR, printTokens, splitList } from "./print.ts";
import { type CssToken, tokenizeCss } from "./tokens.ts";

const PSEUDO_ELEMENT = /::|:(?:before|after|first-line|first-letter)\b/i;

/** A browser that rejects one selector of a list drops all that is nested in the rule, but `:is()` would forgive it. */
export function mayBeRejected(selectors: string): boolean {
  return selectors.includes(",") && /:-[a-z]+-/i.test(selectors);
}

/** The selectors of a rule that is nested in one with the selectors `parent`. */
export function resolveNesting(nested: readonly CssToken[], parent: string): string {
  const wrapped = `:is(${parent})`;
  const isSingle = splitList(tokenizeCss(parent).tokens).length === 1 && !PSEUDO_ELEMENT.test(parent);
  const first = isSingle ? parent : wrapped;
  const selectors = splitList(nested).map((selector) => {
    const [start, next] = selector;
    if (!start) return "";
    const rest = (tokens: readonly CssToken[]): string => printTokens(replaced(tokens, wrapped), IN_SELECTOR);
    if (start.kind === "mark" && ">+~".includes(start.text)) return first + rest(selector);
    if (!mentionsParent(selector)) return `${first} ${rest(selector)}`;
    if (start.text !== "&" || next?.kind === "name") return rest(selector);
    return rest([{ ...start, kind: "name", text: first }, ...selector.slice(1)]);
  });
  return selectors.join(",");
}

function mentionsParent(tokens: readonly CssToken[]): boolean {
  return tokens.some(({ text, inner }) => text === "&" || mentionsParent(inner));
}

function replaced(tokens: readonly CssToken[], parent: string): CssToken[] {
  return tokens.map((token) =>
    token.text === "&" ? { ...token, kind: "name", text: parent } : { ...token, inner: replaced(token.inner, parent) },
  );
}
