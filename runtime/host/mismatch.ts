import { isFields } from "../calls/wire.ts";
import type { Shape } from "./shape.ts";

/** Where a value departs from its type. */
export class Mismatch {
  readonly expected: Shape | string;
  readonly found: unknown;
  readonly path: readonly (string | number)[];

  constructor(expected: Shape | string, found: unknown, path: readonly (string | number)[] = []) {
    this.expected = expected;
    this.found = found;
    this.path = path;
  }

  within(step: string | number): Mismatch {
    return new Mismatch(this.expected, this.found, [step, ...this.path]);
  }

  /** `state.todos[2].done must be a boolean, but is a string.` */
  describe(root: string, shapes: readonly Shape[]): string {
    const field = root + this.path.map(spellStep).join("");
    const expected = typeof this.expected === "string" ? this.expected : nameOf(this.expected, shapes);
    return `${field} must be ${expected}, but is ${kindOf(this.found)}.`;
  }
}

function spellStep(step: string | number): string {
  if (typeof step === "number") return `[${step}]`;
  return /^[\w$]{1,60}$/.test(step) ? `.${step}` : `[${JSON.stringify(step.slice(0, 60))}]`;
}

const NAMES = {
  any: "anything",
  never: "absent",
  undefined: "absent",
  nonnull: "a value",
  nonprimitive: "an object",
  string: "a string",
  number: "a number",
  boolean: "a boolean",
  bigint: "a bigint",
  date: "a Date",
  file: "a File",
  bytes: "a Uint8Array",
  "form-data": "the fields of a form",
  list: "an array",
  set: "a Set",
  map: "a Map",
  object: "an object",
};

function nameOf(shape: Shape, shapes: readonly Shape[]): string {
  switch (shape.kind) {
    case "literal":
      return JSON.stringify(shape.value);
    case "bigint-literal":
      return `${shape.digits}n`;
    case "template":
      return `text of the form \`${String.raw({ raw: shape.texts }, ...shape.holes.map((hole) => `\${${hole}}`))}\``;
    case "union": {
      const names = [...new Set(shape.options.map((option) => nameOf(shapes[option]!, shapes)))];
      const wanted = names.filter((name) => name !== NAMES.undefined);
      return wanted.length > 8 ? `${wanted.slice(0, 8).join(", ")} or the like` : wanted.join(" or ");
    }
    default:
      return NAMES[shape.kind];
  }
}

function kindOf(value: unknown): string {
  if (value === undefined) return "missing";
  if (value === null || typeof value === "boolean" || typeof value === "number") return String(value);
  if (typeof value === "string") return value.length > 30 ? "a longer string" : JSON.stringify(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value !== "object") return `a ${typeof value}`;
  return isFields(value) ? "an object" : `a ${value.constructor.name}`;
}
