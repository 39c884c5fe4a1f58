import { valueOf, type CssToken } from "./tokens.ts";

/** The part of a selector that speaks of one element, such as `a.active:hover`. Never empty. */
export type Compound = readonly CssToken[];

/** What an element must have for a compound to match it. It may need more, such as a state or an attribute. */
export interface Requirement {
  /** In lower case. */
  readonly tag?: string;
  readonly ids: readonly string[];
  readonly classes: readonly string[];
}

/** Each selector of a list, as its compounds. */
export function splitSelectors(prelude: readonly CssToken[]): Compound[][] {
  const selectors: CssToken[][][] = [[[]]];
  for (const token of prelude) {
    const compounds = selectors.at(-1)!;
    if (token.text === ",") selectors.push([[]]);
    else if (token.kind === "space" || (token.kind === "mark" && ">+~".includes(token.text))) compounds.push([]);
    else compounds.at(-1)!.push(token);
  }
  return selectors
    .map((compounds) => compounds.filter((compound) => compound.length > 0))
    .filter((compounds) => compounds.length > 0);
}

export function requirementOf(compound: Compound): Requirement {
  const namesAfter = (mark: string): string[] =>
    compound.filter(({ kind }, index) => kind === "name" && compound[index - 1]?.text === mark).map(valueOf);
  const type = compound[compound.findIndex(({ text }) => text === "|") + 1];
  const tag = type?.kind === "name" ? valueOf(type).toLowerCase() : undefined;
  return { tag, ids: namesAfter("#"), classes: namesAfter(".") };
}

/** Whether `:global` starts at `index`. */
export function isGlobalAt(tokens: readonly CssToken[], index: number): boolean {
  return tokens[index]?.text === ":" && tokens[index + 1]?.text.toLowerCase() === "global";
}

/** Whether the compound stands for the element that the enclosing rule matched. */
export function isNesting(compound: Compound): boolean {
  return compound.some(({ text }) => text === "&");
}
