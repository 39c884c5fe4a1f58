// Decodes a form's fields by the type of the server function's parameter.
import type { Fields } from "../calls/wire.ts";
import { ActionError } from "../server/action-error.ts";
import { isOfSimpleShape } from "./conform.ts";
import { advice, fieldValue, INVALID, isBlank } from "./field-values.ts";
import { alternativesOf, fieldPath, type Shape, type ShapeIndex } from "./shape.ts";

/** What was sent under one name, and under the names that continue it, such as `address.city`. */
interface FieldTree {
  readonly values: FormDataEntryValue[];
  readonly inner: Map<string, FieldTree>;
}

/** A field's name, and what is wrong with it. */
type FieldProblem = readonly [name: string, message: string];
type ShapeOf<Kind> = Extract<Shape, { kind: Kind }>;

/** The most segments in a field's name. A type may contain itself, so only the names bound the depth. */
const MAX_DEPTH = 8;
const MAX_PROBLEMS = 100;

const fieldTree = (values: FormDataEntryValue[] = []): FieldTree => ({ values, inner: new Map() });

/** The arguments for a function with these parameters. Throws an `ActionError` that has a message for each bad field. */
export function decodeForm(form: FormData, parameters: ShapeIndex, shapes: readonly Shape[]): unknown[] {
  const list = shapes[parameters]!;
  const { first = [], rest } = list.kind === "list" ? list : { first: [], rest: parameters };
  if (first.slice(1).some(({ optional }) => !optional)) throw new ActionError("This function takes no form.");
  const index = first[0]?.shape ?? rest;
  if (index === undefined) return [];
  if (shapes[index]!.kind === "form-data") return [form];

  const decoder = new FormDecoder(shapes);
  const options = alternativesOf(index, shapes).filter(({ kind }) => kind !== "undefined");
  const value = decoder.group(treeOf(form), options, "");
  if (decoder.problems.length === 0) return [value];
  throw new ActionError("Check the form.", 400, Object.fromEntries(decoder.problems.slice(0, MAX_PROBLEMS)));
}

/** Decodes the values of one field; `undefined` if they do not fit its shape. */
export function decodeField(
  values: FormDataEntryValue[],
  index: ShapeIndex,
  shapes: readonly Shape[],
): { value: unknown } | undefined {
  const decoder = new FormDecoder(shapes);
  const value = decoder.decode(fieldTree(values), index, "");
  return decoder.problems.length === 0 ? { value } : undefined;
}

function treeOf(form: FormData): FieldTree {
  const root = fieldTree();
  for (const [name, value] of form) {
    const path = fieldPath(name);
    if (path.length > MAX_DEPTH || path.includes("__proto__")) continue;
    let sent = root;
    for (const key of path) {
      if (!sent.inner.has(key)) sent.inner.set(key, fieldTree());
      sent = sent.inner.get(key)!;
    }
    sent.values.push(value);
  }
  return root;
}

function isEmpty({ values, inner }: FieldTree): boolean {
  return values.every(isBlank) && [...inner.values()].every(isEmpty);
}

function isLiteral(shape: Shape, value: unknown): boolean {
  return shape.kind === "literal" && shape.value === value;
}

class FormDecoder {
  readonly problems: FieldProblem[] = [];
  readonly #shapes: readonly Shape[];

  constructor(shapes: readonly Shape[]) {
    this.#shapes = shapes;
  }

  decode(sent: FieldTree, index: ShapeIndex, name: string, isOptional = false): unknown {
    const all = alternativesOf(index, this.#shapes);
    const options = all.filter((shape) => shape.kind !== "undefined" && !isLiteral(shape, null));
    if (options.some(({ kind }) => kind === "any")) return untyped(sent);
    if (isEmpty(sent)) {
      const isNullable = all.some((shape) => isLiteral(shape, null));
      // An unticked box sends nothing.
      if (!isNullable && options.some((shape) => shape.kind === "boolean" || isLiteral(shape, false))) return false;
      if (isNullable) return null;
      if (isOptional || options.length < all.length) return undefined;
    }
    const list = options.find((shape) => shape.kind === "list" || shape.kind === "set");
    if (list && (options.length === 1 || sent.values.length !== 1)) return this.#list(sent, list, name);
    const isGroup = options.some(({ kind }) => kind === "object") && sent.values.length === 0;
    return isGroup ? this.group(sent, options, name) : this.#single(sent.values.at(-1), options, name);
  }

  /** Decodes an object. Of several shapes it takes the one that fits, or else the one whose discriminant was sent. */
  group(sent: FieldTree, options: readonly Shape[], name: string): unknown {
    if (options.some(({ kind }) => kind === "any" || kind === "nonnull" || kind === "nonprimitive"))
      return untyped(sent) ?? {};
    const attempts = options.flatMap((shape) => {
      if (shape.kind !== "object") return [];
      const decoder = new FormDecoder(this.#shapes);
      const value = decoder.#object(sent, shape, name);
      return [{ value, problems: decoder.problems, hasTag: this.#hasTags(sent, shape) }];
    });
    const fitting = attempts.filter(({ problems }) => problems.length === 0);
    const [fullest] = fitting.sort((a, b) => Object.keys(b.value).length - Object.keys(a.value).length);
    const best = fullest ?? attempts.find(({ hasTag }) => hasTag) ?? attempts[0];
    if (!best) throw new ActionError("This function takes no form.");
    this.problems.push(...best.problems.slice(0, MAX_PROBLEMS));
    return best.value;
  }

  #hasTags(sent: FieldTree, { members }: ShapeOf<"object">): boolean {
    return members.every(([key, member]) => {
      const shape = this.#shapes[member.shape]!;
      return shape.kind !== "literal" || fieldValue(sent.inner.get(key)?.values.at(-1) ?? "", shape) !== INVALID;
    });
  }

  #object(sent: FieldTree, { members, indexes = [] }: ShapeOf<"object">, name: string): Fields {
    const object: Fields = {};
    const nameOf = (key: string): string => (name ? `${name}.${key}` : key);
    if (fieldPath(name).length > MAX_DEPTH) throw new ActionError("This function takes no form.");
    for (const [key, { shape, optional }] of members) {
      const part = fieldPath(key).reduce((outer, step) => outer.inner.get(step) ?? fieldTree(), sent);
      const value = this.decode(part, shape, nameOf(key), optional);
      if (value !== undefined) object[key] = value;
    }
    for (const [key, part] of indexes.length > 0 ? sent.inner : []) {
      const index = indexes.find((one) => fieldValue(key, this.#shapes[one.key]!) !== INVALID);
      if (index && !members.some(([member]) => member === key))
        object[key] = this.decode(part, index.value, nameOf(key));
    }
    return object;
  }

  /** The values of one name, and then those of `name[0]`, `name[1]` and so on. Those left empty are no items. */
  #list(sent: FieldTree, shape: ShapeOf<"list" | "set">, name: string): unknown {
    const numbered = [...sent.inner].filter(([key]) => /^\d+$/.test(key)).sort(([a], [b]) => Number(a) - Number(b));
    const all = [
      ...sent.values.map((value) => [name, fieldTree([value])] as const),
      ...numbered.map(([key, part]) => [`${name}.${key}`, part] as const),
    ];
    const { first = [], rest } = shape.kind === "set" ? { first: [], rest: shape.item } : shape;
    const items = first.map(({ shape: index, optional }, at) => {
      const [itemName, part] = all[at] ?? [name, fieldTree()];
      return this.decode(part, index, itemName, optional);
    });
    for (const [itemName, part] of rest === undefined ? [] : all.slice(first.length)) {
      if (!isEmpty(part)) items.push(this.decode(part, rest!, itemName));
    }
    return shape.kind === "set" ? new Set(items) : items;
  }

  /** Decodes one value. The last of several counts, so that a hidden field can stand for an unticked box. */
  #single(sent: FormDataEntryValue | undefined, options: readonly Shape[], name: string): unknown {
    const isMissing = sent === undefined || isBlank(sent);
    if (sent === "" && options.some((shape) => isOfSimpleShape("", shape))) return "";
    for (const shape of isMissing ? [] : options.toSorted((a, b) => tolerance(a) - tolerance(b))) {
      const value = fieldValue(sent!, shape);
      if (value !== INVALID) return value;
    }
    this.problems.push([name, advice(options, isMissing)]);
    return undefined;
  }
}

/** Any text is a string and a boolean, so the other types of a union are tried first. */
function tolerance(shape: Shape): number {
  if (shape.kind === "boolean" || isLiteral(shape, true) || isLiteral(shape, false)) return 2;
  return shape.kind === "string" ? 1 : 0;
}

/** Decodes without a type: one value as it is, several as a list. */
function untyped({ values, inner }: FieldTree): unknown {
  if (inner.size > 0) return Object.fromEntries([...inner].map(([key, part]) => [key, untyped(part)]));
  const given = values.filter((value) => typeof value === "string" || !isBlank(value));
  const decoded = given.map((value) => fieldValue(value, { kind: "any" }));
  return decoded.length > 1 ? decoded : decoded[0];
}
