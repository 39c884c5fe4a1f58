// Resolves `&`, for browsers without nesting.
import { words } from "../parse/words.ts";
import { IN_SELECTOR, printTokens, splitList } from "./print.ts";
import { type CssToken, tokenizeCss } from "./tokens.ts";

const PSEUDO_ELEMENT = /::|:(?:before|after|first-line|first-letter)\b/i;

/** The pseudo-classes and pseudo-elements that every current browser knows. */
const KNOWN_PSEUDOS = words(
  `active after any-link autofill backdrop before checked default defined disabled empty enabled file-selector-button
  first-child first-letter first-line first-of-type focus focus-visible focus-within fullscreen has host hover in-range
  indeterminate invalid is lang last-child last-of-type link marker not nth-child nth-last-child nth-last-of-type
  nth-of-type only-child only-of-type optional out-of-range part placeholder placeholder-shown read-only read-write
  required root scope selection slotted target valid visited where`,
);
const SELECTOR_MARKS = ".#:>+~*,|&";

/**
 * A browser that rejects a rule's selectors drops all that is nested in the rule, but `:is()` would forgive them. That
 * shows where they are a list, or where `&` stands in brackets, as in `:not(&)`. Such a rule has to stay nested.
 */
export function canResolveNesting(nested: readonly CssToken[], parent: string): boolean {
  const { tokens } = tokenizeCss(parent);
  const mayShow = parent.includes(",") || nested.some(({ inner }) => mentionsParent(inner));
  // A name after a bracket is what Sass's `&-suffix` has become, which is no CSS.
  const isStray = ({ kind, text }: CssToken, index: number): boolean =>
    kind === "mark" ? !SELECTOR_MARKS.includes(text) : kind === "name" && tokens[index - 1]?.kind === "block";
  return !tokens.some(isStray) && !(mayShow && hasUnknownPseudo(tokens));
}

function hasUnknownPseudo(tokens: readonly CssToken[]): boolean {
  return tokens.some(
    ({ kind, text, inner }, index) =>
      (kind === "name" && tokens[index - 1]?.text === ":" && !KNOWN_PSEUDOS.has(text.toLowerCase())) ||
      hasUnknownPseudo(inner),
  );
}

/** The selectors of a rule that is nested in one with the selectors `parent`. */
export function resolveNesting(nested: readonly CssToken[], parent: string): string {
  const wrapped = `:is(${parent})`;
  const isSingle = splitList(tokenizeCss(parent).tokens).length === 1 && !PSEUDO_ELEMENT.test(parent);
  const first = isSingle ? parent : wrapped;
  const selectors = splitList(nested).map((selector) => {
    const [start, next] = selector;
    if (!start) return "";
    const rest = (tokens: readonly CssToken[]): string => printTokens(replaceAmpersands(tokens, wrapped), IN_SELECTOR);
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

function replaceAmpersands(tokens: readonly CssToken[], parent: string): CssToken[] {
  return tokens.map((token) =>
    token.text === "&"
      ? { ...token, kind: "name", text: parent }
      : { ...token, inner: replaceAmpersands(token.inner, parent) },
  );
}
