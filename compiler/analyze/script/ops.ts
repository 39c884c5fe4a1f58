// Reads action ops from their object literals.
import type { Node, ObjectExpression } from "oxc-parser";
import { propertiesOf, stringValue } from "../../syntax/nodes.ts";
import { parseStringLiteral } from "../../syntax/snippets.ts";
import type { ScriptBuilder } from "./builder.ts";
import type { Op, OpCondition } from "./model.ts";

const FIELDS: Record<Op["op"], readonly string[]> = {
  set: ["state", "value"],
  add: ["state", "value"],
  sub: ["state", "value"],
  toggle: ["state"],
  multi: ["steps"],
  log: ["value"],
  js: ["value"],
  set_prop: ["prop", "value"],
  server_call: ["kind", "name"],
};
export const OP_NAMES = Object.keys(FIELDS) as Op["op"][];
const OPERATORS = ["<", "<=", ">", ">=", "==", "!="];

/** The fields of an object literal that the compiler reads, and that must therefore be written out. */
export class LiteralFields {
  readonly #builder: ScriptBuilder;
  readonly #object: ObjectExpression;
  readonly #subject: string;
  readonly #named: ReturnType<typeof propertiesOf>["named"];

  constructor(builder: ScriptBuilder, object: ObjectExpression, subject: string, allowed?: readonly string[]) {
    const { named, open } = propertiesOf(object);
    this.#builder = builder;
    this.#object = object;
    this.#subject = subject;
    this.#named = named;
    if (open)
      builder.report(
        builder.span(object),
        "setup_value_not_literal",
        subject,
        "an object without spreads or computed keys",
      );
    for (const [name, { key }] of named) {
      if (allowed && !allowed.includes(name))
        builder.report(builder.span(key), "setup_field_unknown", subject, name, allowed);
    }
  }

  get all(): ReturnType<typeof propertiesOf>["named"] {
    return this.#named;
  }

  optional(name: string): Node | undefined {
    return this.#named.get(name)?.value;
  }

  required(name: string): Node | undefined {
    const value = this.optional(name);
    if (!value) this.#builder.report(this.#builder.span(this.#object), "setup_field_missing", this.#subject, name);
    return value;
  }

  /** A field's string value; `undefined` if it is absent, or invalid and reported. */
  text<T extends string>(name: string, value: Node | undefined, choices?: readonly T[]): T | undefined {
    if (!value) return undefined;
    const text = stringValue(this.#builder.constantValue(value)) as T | undefined;
    const span = this.#builder.span(value);
    if (text === undefined) this.#builder.report(span, "setup_value_not_literal", `\`${name}\``, "a string");
    else if (!choices || choices.includes(text)) return text;
    else this.#builder.report(span, "setup_choice_unknown", name, text, choices);
    return undefined;
  }

  requiredText<T extends string>(name: string, choices?: readonly T[]): T | undefined {
    return this.text(name, this.required(name), choices);
  }
}

export function objectIn(builder: ScriptBuilder, written: Node, subject: string): ObjectExpression | undefined {
  const value = builder.constantValue(written);
  if (value.type === "ObjectExpression") return value;
  builder.report(builder.span(written), "setup_value_not_literal", subject, "an object");
  return undefined;
}

export function readOp(builder: ScriptBuilder, written: Node): Op | undefined {
  const node = objectIn(builder, written, "An op");
  const op = node && new LiteralFields(builder, node, "An op").requiredText("op", OP_NAMES);
  if (!node || !op) return undefined;
  const fields = new LiteralFields(builder, node, `The op \`${op}\``, ["op", "cond", ...FIELDS[op]]);
  const common = { node, condition: readCondition(builder, fields.optional("cond")) };
  switch (op) {
    case "set":
    case "add":
    case "sub":
    case "toggle": {
      const key = fields.requiredText("state");
      const value = op === "set" ? fields.required("value") : fields.optional("value");
      return key === undefined ? undefined : { ...common, op, key, value };
    }
    case "set_prop": {
      const prop = fields.requiredText("prop");
      return prop === undefined ? undefined : { ...common, op, prop, value: fields.required("value") };
    }
    case "log":
      return { ...common, op, value: fields.required("value") };
    case "multi":
      return { ...common, op, steps: readSteps(builder, fields.required("steps")) };
    case "server_call": {
      const name = fields.requiredText("name");
      const kind = fields.text("kind", fields.optional("kind"), ["action", "lifecycle"] as const) ?? "action";
      return name === undefined ? undefined : { ...common, op, kind, name };
    }
    case "js": {
      if (fields.requiredText("value") === undefined) return undefined;
      const statements = parseStringLiteral(builder.script, builder.constantValue(fields.optional("value")!));
      if ("root" in statements) return { ...common, op, statements };
      builder.report(statements.span, "op_js_syntax", statements.message);
      return undefined;
    }
  }
}

function readSteps(builder: ScriptBuilder, written: Node | undefined): Op[] {
  const steps = written && builder.constantValue(written);
  if (steps?.type === "ArrayExpression") return steps.elements.flatMap((step) => (step && readOp(builder, step)) ?? []);
  if (written) builder.report(builder.span(written), "setup_value_not_literal", "`steps`", "an array");
  return [];
}

function readCondition(builder: ScriptBuilder, written: Node | undefined): OpCondition | undefined {
  const node = written && objectIn(builder, written, "`cond`");
  if (!node) return undefined;
  const fields = new LiteralFields(builder, node, "`cond`", ["left", "op", "right"]);
  const key = fields.requiredText("left");
  const operator = fields.requiredText("op", OPERATORS);
  const right = fields.required("right");
  return key !== undefined && operator && right ? { key, operator, right } : undefined;
}

/** An op and all its steps, in order. */
export function flattenOp(op: Op): Op[] {
  return op.op === "multi" ? [op, ...op.steps.flatMap(flattenOp)] : [op];
}

/** The author's expressions in an op. */
export function operandsOf(op: Op): Node[] {
  return flattenOp(op).flatMap((step) => [step.condition?.right ?? [], ("value" in step && step.value) || []].flat());
}
