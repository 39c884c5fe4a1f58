import type { Node } from "oxc-parser";
import type { Attribute } from "../parse/tree.ts";
import { propertiesOf, unwrap } from "../syntax/nodes.ts";
import { join, js, literal, type Code } from "./code.ts";
import type { Expressions } from "./expressions.ts";

export interface SwitchedClasses {
  /** The classes that can be on or off, with spaces between them. */
  readonly names: string;
  readonly value: Code;
}

/** `class="a" :class="{ b: on }"` as plain conditions, which are smaller and quicker than the general way. */
export function switchedClasses(written: readonly Attribute[], expressions: Expressions): SwitchedClasses | undefined {
  const bound = written.at(-1);
  const object = bound?.kind === "bound" ? unwrap(bound.value.root) : undefined;
  const fixed = written.length > 1 ? written[0]! : undefined;
  if (
    bound?.kind !== "bound" ||
    object?.type !== "ObjectExpression" ||
    (fixed && (fixed.kind !== "literal" || !fixed.value))
  )
    return undefined;
  const { named, open } = propertiesOf(object);
  const switches = [...named];
  if (open || switches.length === 0 || switches.some(([, { kind, method }]) => kind !== "init" || method))
    return undefined;

  const choice = (value: Node, on: string, off: string): Code =>
    js`((${expressions.member(bound.value, value)}) ? ${literal(on)} : ${off})`;
  const names = [...named.keys()].join(" ");
  if (!fixed && switches.length === 1) return { names, value: choice(switches[0]![1].value, names, "null") };
  const added = join(
    switches.map(([name, { value }]) => choice(value, ` ${name}`, '""')),
    " + ",
  );
  const value =
    fixed?.kind === "literal" ? js`(${literal(fixed.value)} + ${added})` : js`((${added}).slice(1) || null)`;
  return { names, value };
}
