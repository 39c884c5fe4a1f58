// Checks a value against a shape, and copies what the shape describes: keys that a type lacks never reach user code.
import { isFields, type Fields } from "../calls/wire.ts";
import { Mismatch } from "./mismatch.ts";
import type { Shape, ShapeIndex } from "./shape.ts";

type ShapeOf<Kind> = Extract<Shape, { kind: Kind }>;

interface Outcome {
  result: unknown;
  dropped: number;
  /** Whether it has been used again. If that was before it was complete, a cycle relies on it. */
  isReused?: boolean;
}

/** Through its cycles, a value can lead deeper than it is nested. */
const MAX_DEPTH = 1000;

/** Validates a value. Returns its copy, or a `Mismatch`. */
export function conform(value: unknown, index: ShapeIndex, shapes: readonly Shape[]): unknown {
  return new Conformer(shapes).check(value, index);
}

class Conformer {
  readonly #shapes: readonly Shape[];
  /**
   * The outcomes by shape and value, since a union or a cycle may check a pair again. Without this, time could be
   * exponential.
   */
  #outcomes: Map<Shape, Map<object, Outcome>> | undefined;
  #refuted: Mismatch | undefined;
  /** The keys that have been left out so far. */
  #dropped = 0;
  #depth = 0;

  constructor(shapes: readonly Shape[]) {
    this.#shapes = shapes;
  }

  check(value: unknown, index: ShapeIndex): unknown {
    const result = this.#check(value, index);
    return result instanceof Mismatch ? result : (this.#refuted ?? result);
  }

  #check(value: unknown, index: ShapeIndex): unknown {
    const shape = this.#shapes[index]!;
    switch (shape.kind) {
      case "union":
        return this.#union(value, shape);
      case "object":
        if (!isFields(value)) break;
        return this.#once(value, shape, {}, (copy) => this.#object(value, shape, copy));
      case "list":
        if (!Array.isArray(value)) break;
        return this.#once(value, shape, [] as unknown[], (copy) => this.#list(value, shape, copy));
      case "set":
        if (!(value instanceof Set)) break;
        return this.#once(value, shape, new Set(), (copy) => this.#set(value, shape, copy));
      case "map":
        if (!(value instanceof Map)) break;
        return this.#once(value, shape, new Map(), (copy) => this.#map(value, shape, copy));
      default:
        if (isOfSimpleShape(value, shape)) return value;
    }
    return new Mismatch(shape, value);
  }

  #once<Copy>(value: object, shape: Shape, copy: Copy, fill: (copy: Copy) => Mismatch | undefined): unknown {
    // Nothing but a cycle leads back to the root, which is then simply checked once more.
    if (this.#depth === 0) return this.#nested(() => fill(copy)) ?? copy;
    this.#outcomes ??= new Map();
    if (!this.#outcomes.has(shape)) this.#outcomes.set(shape, new Map());
    const known = this.#outcomes.get(shape)!;
    let outcome = known.get(value);
    if (outcome) {
      outcome.isReused = true;
      this.#dropped += outcome.dropped;
      return outcome.result;
    }
    if (this.#depth >= MAX_DEPTH) return new Mismatch("nested less deeply", value);
    outcome = { result: copy, dropped: 0 };
    known.set(value, outcome);
    const before = this.#dropped;
    const mismatch = this.#nested(() => fill(copy));
    // A part that leads back here has been accepted with this unfinished copy in it.
    if (mismatch && outcome.isReused) this.#refuted ??= mismatch;
    outcome.dropped = this.#dropped - before;
    outcome.result = mismatch ?? copy;
    return outcome.result;
  }

  #nested(fill: () => Mismatch | undefined): Mismatch | undefined {
    this.#depth++;
    const mismatch = fill();
    this.#depth--;
    return mismatch;
  }

  /** Of the options that fit, the one that keeps most of the value. */
  #union(value: unknown, shape: ShapeOf<"union">): unknown {
    const before = this.#dropped;
    let best: Outcome | undefined;
    const failures: Mismatch[] = [];
    for (const option of shape.options) {
      this.#dropped = before;
      const result = this.#check(value, option);
      if (result instanceof Mismatch) failures.push(result);
      else if (this.#dropped === before) return result;
      else if (!best || this.#dropped < best.dropped) best = { result, dropped: this.#dropped };
    }
    this.#dropped = best?.dropped ?? before;
    if (best) return best.result;
    // An option that failed on its tag is less likely to have been meant than one that got past it.
    const inner = failures.filter(({ path }) => path.length > 0);
    const pastTag = inner.find(({ expected }) => typeof expected === "string" || expected.kind !== "literal");
    return pastTag ?? inner[0] ?? new Mismatch(shape, value);
  }

  #object(value: Fields, { members, indexes }: ShapeOf<"object">, copy: Fields): Mismatch | undefined {
    const checked = new Map<string, unknown>();
    for (const [name, { shape, optional, omissible }] of members) {
      const isThere = Object.hasOwn(value, name);
      const part = isThere ? value[name] : undefined;
      const isExcused = optional ? part === undefined : omissible && !isThere;
      const result = isExcused ? undefined : this.#check(part, shape);
      if (result instanceof Mismatch) return result.within(name);
      checked.set(name, result);
    }
    // In the value's own order, which is the order in which a loop shows them.
    for (const name of Object.keys(value)) {
      const index = checked.has(name) ? undefined : indexes?.find(({ key }) => this.#isKey(name, key));
      const result = index ? this.#check(value[name], index.value) : checked.get(name);
      if (result instanceof Mismatch) return result.within(name);
      if (index || checked.has(name)) copy[name] = result;
      else this.#dropped++;
    }
    return undefined;
  }

  #isKey(name: string, index: ShapeIndex): boolean {
    const shape = this.#shapes[index]!;
    return shape.kind === "number" ? String(Number(name)) === name : isOfSimpleShape(name, shape);
  }

  #list(value: unknown[], { first = [], rest, last = [] }: ShapeOf<"list">, copy: unknown[]): Mismatch | undefined {
    if (rest === undefined && value.length > first.length) {
      return new Mismatch(`an array of at most ${first.length}`, value);
    }
    const length = Math.max(value.length, first.filter(({ optional }) => !optional).length + last.length);
    for (let at = 0; at < length; at++) {
      const member = first[at];
      const shape = member?.shape ?? last[at - (length - last.length)] ?? rest!;
      const result = member?.optional && value[at] === undefined ? undefined : this.#check(value[at], shape);
      if (result instanceof Mismatch) return result.within(at);
      copy.push(result);
    }
    return undefined;
  }

  #set(value: Set<unknown>, shape: ShapeOf<"set">, copy: Set<unknown>): Mismatch | undefined {
    for (const item of value) {
      const result = this.#check(item, shape.item);
      if (result instanceof Mismatch) return result.within(copy.size);
      copy.add(result);
    }
    return undefined;
  }

  #map(value: Map<unknown, unknown>, shape: ShapeOf<"map">, copy: Map<unknown, unknown>): Mismatch | undefined {
    for (const entry of value) {
      const key = this.#check(entry[0], shape.key);
      const item = this.#check(entry[1], shape.value);
      if (key instanceof Mismatch) return key.within("key").within(copy.size);
      if (item instanceof Mismatch) return item.within("value").within(copy.size);
      copy.set(key, item);
    }
    return undefined;
  }
}

export function isOfSimpleShape(value: unknown, shape: Shape): boolean {
  switch (shape.kind) {
    case "any":
      return true;
    case "nonnull":
      return value != null;
    case "nonprimitive":
      return typeof value === "object" && value !== null;
    case "date":
      return value instanceof Date;
    case "file":
      return value instanceof Blob;
    case "bytes":
      return value instanceof Uint8Array;
    case "literal":
      return value === shape.value;
    case "bigint-literal":
      return typeof value === "bigint" && `${value}` === shape.digits;
    case "template":
      return typeof value === "string" && fitsTemplate(value, shape);
    default:
      return shape.kind !== "object" && typeof value === shape.kind;
  }
}

/** The length of a hole before the text `next`, or -1. Directly before another hole, it is one character. */
function holeLength(rest: string, next: string): number {
  if (next !== "") return rest.indexOf(next);
  return rest === "" ? -1 : 1;
}

/** Matches a template literal type as TypeScript does: each hole ends at the first place where the next text stands. */
function fitsTemplate(value: string, { texts, holes }: ShapeOf<"template">): boolean {
  const [start = "", end = ""] = [texts[0], texts.at(-1)];
  if (value.length < start.length + end.length || !value.startsWith(start) || !value.endsWith(end)) return false;
  let rest = value.slice(start.length, value.length - end.length);
  return holes.every((hole, index) => {
    const isLast = index === holes.length - 1;
    const next = texts[index + 1]!;
    const length = isLast ? rest.length : holeLength(rest, next);
    const filling = rest.slice(0, length);
    rest = rest.slice(length + next.length);
    return length >= 0 && (hole === "string" || (filling !== "" && Number.isFinite(Number(filling))));
  });
}
