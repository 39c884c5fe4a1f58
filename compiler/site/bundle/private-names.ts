// The runtime's own properties end in `_`. They are marked as each runtime module is loaded, and shortened once all
// modules are known: the same way in every chunk, and never in anyone else's code.
import type MagicString from "magic-string";
import { type Node, type Program, Visitor } from "oxc-parser";

const PRIVATE = /^[a-z][A-Za-z\d]*_$/;
/** Marks a private name. It is valid in an identifier, and no real code uses it. */
const MARK = "\u01c2";
const MARKED = new RegExp(`[\\w$]+${MARK}`, "g");
/**
 * The short names, roughly in terser's order, which compresses best. The router reads private names on DOM nodes, so r,
 * x, y and z, which SVG nodes have, are left out.
 */
const LETTERS = "etniosalcudfhpmgvbwkjqABCDEFGHIJKLMNOPQRSTUVWXYZ";

export function markPrivateNames(program: Program, edited: MagicString): void {
  const mark = (key: Node, isShorthand = false): void => {
    const name = key.type === "Identifier" ? key.name : key.type === "Literal" ? key.value : undefined;
    if (typeof name !== "string" || !PRIVATE.test(name)) return;
    const marked = name.slice(0, -1) + MARK;
    const text = key.type === "Literal" ? `"${marked}"` : isShorthand ? `${marked}: ${name}` : marked;
    edited.overwrite(key.start, key.end, text);
  };
  const markKey = (node: { key: Node; computed: boolean; shorthand?: boolean }): void => {
    if (!node.computed) mark(node.key, node.shorthand);
  };
  new Visitor({
    MemberExpression({ property, computed }) {
      if (!computed || property.type === "Literal") mark(property);
    },
    BinaryExpression({ left, operator }) {
      if (operator === "in" && left.type === "Literal") mark(left);
    },
    Property: markKey,
    PropertyDefinition: markKey,
    MethodDefinition: markKey,
  }).visit(program);
}

/** Gives the function that shortens the marked names in a chunk. It moves nothing, so source maps stay true. */
export function nameShortener(modules: Iterable<string>): (chunk: string) => string {
  const counts = new Map<string, number>();
  for (const code of modules) {
    for (const name of code.includes(MARK) ? code.match(MARKED)! : []) counts.set(name, 1 + (counts.get(name) ?? 0));
  }
  const byUse = [...counts].sort(([a, aCount], [b, bCount]) => bCount - aCount || (a < b ? -1 : 1));
  const short = new Map(byUse.map(([name], rank) => [name, shortName(rank)]));
  const quotedOrBare = new RegExp(`("?)(${MARKED.source})\\1`, "g");
  const shorten = (written: string, quote: string, name: string): string =>
    (quote + (short.get(name) ?? name) + quote).padEnd(written.length);
  return (chunk) => (chunk.includes(MARK) ? chunk.replace(quotedOrBare, shorten) : chunk);
}

function shortName(rank: number): string {
  const round = Math.floor(rank / LETTERS.length);
  return LETTERS[rank % LETTERS.length]! + (round === 0 ? "" : String(round - 1));
}
