// Values for the browser. JSON where that is enough; otherwise a table, which `browser/payload.ts` reads back.
import { isPlain } from "./pick.ts";

/** A value that cannot go to the browser, such as a function. */
export class Unsendable extends Error {
  readonly #value: unknown;
  readonly #path: string;

  constructor(value: unknown, path: string) {
    super("A value cannot be sent to the browser.");
    this.#value = value;
    this.#path = path;
  }

  /** `name`: what the author calls the value that holds it. */
  explained(component: string, name: string): TypeError {
    const value = this.#value;
    const what = typeof value === "object" ? `an instance of ${value!.constructor.name}` : `a ${typeof value}`;
    return new TypeError(
      `The browser code of <${component}> reads \`${name}${this.#path}\`, which is ${what} and cannot be sent from the build. ` +
        "Pass plain data, or make the value inside the component.",
    );
  }
}

/** Throws an `Unsendable`. */
export function serialize(payload: object, plain?: boolean): string {
  return commentJson(plain || fitsJson(payload, new Set()) ? payload : { rich: tabulate(payload) });
}

export function unsendableIn(value: unknown): Unsendable | undefined {
  try {
    tabulate(value);
    return undefined;
  } catch (error) {
    if (error instanceof Unsendable) return error;
    throw error;
  }
}

/** JSON that is safe inside a comment, also within an element of raw text. */
export function commentJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c").replaceAll(">", "\\u003e");
}

function isJsonPrimitive(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0);
  return value === null || typeof value === "string" || typeof value === "boolean";
}

function fitsJson(value: unknown, seen: Set<unknown>): boolean {
  if (!isPlain(value) || seen.has(value)) return isJsonPrimitive(value);
  seen.add(value);
  return (Array.isArray(value) ? [...(value as unknown[])] : Object.values(value)).every((part) =>
    fitsJson(part, seen),
  );
}

/**
 * Each value is an entry: a JSON primitive as it is, or the name of a global and the indexes of what it is made of.
 * The first entry is the whole. `undefined` is the index -1.
 */
function tabulate(root: unknown): unknown[] {
  const table: unknown[] = [];
  const indexes = new Map<unknown, number>();
  const add = (value: unknown, path: string): number => {
    if (value === undefined) return -1;
    const identity = Object.is(value, -0) ? table : value;
    const known = indexes.get(identity);
    if (known !== undefined) return known;
    const index = table.push(value) - 1;
    indexes.set(identity, index);
    if (isJsonPrimitive(value)) return index;
    const described = partsOf(value);
    if (!described) throw new Unsendable(value, path);
    const [kind, ...parts] = described;
    const pathTo = (at: number): string =>
      kind === "Object" ? `${path}.${parts[at - (at % 2)] as string}` : `${path}[${at}]`;
    table[index] = [kind, ...parts.map((part, at) => add(part, pathTo(at)))];
    return index;
  };
  add(root, "");
  return table;
}

function partsOf(value: unknown): [string, ...unknown[]] | undefined {
  if (typeof value === "number") return ["Number", Object.is(value, -0) ? "-0" : `${value}`];
  if (typeof value === "bigint") return ["BigInt", `${value}`];
  if (value instanceof Date) return ["Date", value.getTime()];
  if (value instanceof RegExp) return ["RegExp", value.source, value.flags];
  if (value instanceof URL || value instanceof URLSearchParams) return [value.constructor.name, value.toString()];
  if (value instanceof Set) return ["Set", ...(value as Set<unknown>)];
  if (value instanceof Map) return ["Map", ...[...(value as Map<unknown, unknown>)].flat()];
  if (Array.isArray(value)) return ["Array", ...(value as unknown[])];
  if (ArrayBuffer.isView(value) && Symbol.iterator in value) {
    return [(value as Uint8Array)[Symbol.toStringTag], [...(value as Uint8Array)]];
  }
  return isPlain(value) ? ["Object", ...Object.entries(value).flat()] : undefined;
}
