// Most expressions in a template are `name` or `a.b.c`. Their nodes are made here, without a call into the parser.
import type { Expression as ExpressionSyntax, IdentifierReference } from "oxc-parser";
import { words } from "./words.ts";

const chain = /^[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*){0,15}$/;
const reserved = words(`
  arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof var void while with yield True False None`);

/** The nodes that the parser would give, or `undefined` if `code` is anything more than names and dots. */
export function parsePlainNames(code: string): ExpressionSyntax | undefined {
  if (!chain.test(code)) return undefined;
  const [first, ...properties] = code.split(".") as [string, ...string[]];
  if (reserved.has(first)) return undefined;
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
