// Most expressions in a template are `name` or `a.b.c`. Their nodes are made here, without a call into the parser.
import type { Expression as ExpressionSyntax, IdentifierReference } from "oxc-parser";
import { reservedWords, words } from "./words.ts";

const chain = /^[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*){0,15}$/;
/** moon-spa's constants, which `translateSpellings` must see. */
const constants = words("True False None");

/** The nodes that the parser would give, or `undefined` if `code` is anything more than names and dots. */
export function parsePlainNames(code: string): ExpressionSyntax | undefined {
  if (!chain.test(code)) return undefined;
  const [first, ...properties] = code.split(".") as [string, ...string[]];
  if (reservedWords.has(first) || constants.has(first)) return undefined;
  let object: ExpressionSyntax = identifier(first, 0);
  for (const name of properties) {
    const property = identifier(name, object.end + 1);
    const end = property.end;
    object = { type: "MemberExpression", object, property, optional: false, computed: false, start: 0, end };
  }
  return object;
}

function identifier(name: string, start: number): IdentifierReference {
  const end = start + name.length;
  return { type: "Identifier", decorators: [], name, optional: false, typeAnnotation: null, start, end };
}
