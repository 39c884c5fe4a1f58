// What a persisted store keeps in localStorage. Every later release must be able to read each version.
//
// Version 1 is the JSON of `{ version: 1, value, removed? }`. A value that JSON lacks is `{ "$": kind, "value": … }`.
// `removed` lists the paths of initial keys that were deleted, to tell them from keys that a later release adds.
import { copy, isRecord, type Fields } from "./copy.ts";

const VERSION = 1;

interface Stored {
  version: unknown;
  value: unknown;
  removed?: string[][];
}

/** Getters are computed and functions are code, so neither is stored. */
export function dataKeys(fields: object): string[] {
  return Object.keys(fields).filter((key) => {
    const field = Object.getOwnPropertyDescriptor(fields, key)!;
    return field.get ? field.set && "validated_" in field.set : typeof field.value !== "function";
  });
}

function encode(value: unknown): unknown {
  const tagged = (kind: string, content?: unknown): Fields => ({ $: kind, value: content });
  if (value === undefined) return tagged("undefined");
  if (typeof value === "bigint") return tagged("bigint", `${value}`);
  if (typeof value === "number" && !isFinite(value)) return tagged("number", `${value}`);
  if (value instanceof Date) return tagged("Date", `${+value}`);
  if (value instanceof Map) return tagged("Map", encode([...value]));
  if (value instanceof Set) return tagged("Set", encode([...value]));
  if (Array.isArray(value)) return Array.from(value, encode);
  if (!isRecord(value)) return value;
  const entries = dataKeys(value).map((key) => [key, encode(value[key])] as const);
  return "$" in value ? tagged("Object", entries) : Object.fromEntries(entries);
}

function decode(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(decode);
  if (!isRecord(json)) return json;
  if (!("$" in json)) return Object.fromEntries(decode(Object.entries(json)) as []);
  const { $: kind } = json;
  const content = decode(json.value) as never;
  if (kind === "undefined") return undefined;
  if (kind === "bigint") return BigInt(content);
  if (kind === "number") return Number(content);
  if (kind === "Date") return new Date(Number(content));
  if (kind === "Map") return new Map(content);
  if (kind === "Set") return new Set(content);
  if (kind === "Object") return Object.fromEntries(content);
  throw Error("Unknown kind of value");
}

function removedPaths(value: unknown, initial: unknown): string[][] {
  if (!isRecord(value) || !isRecord(initial)) return [];
  return dataKeys(initial).flatMap((key) =>
    key in value ? removedPaths(value[key], initial[key]).map((path) => [key, ...path]) : [[key]],
  );
}

export function storedText(value: object, initial: object): string {
  const removed = removedPaths(value, initial);
  return JSON.stringify({ version: VERSION, value: encode(value), ...(removed[0] && { removed }) } satisfies Stored);
}

export interface Restored {
  value_: Fields;
  /** False if some or all of the text could not be used. */
  whole_: boolean;
}

/** The stored value laid over the initial one. */
export function restore(text: string | null, initial: Fields): Restored {
  let whole = true;
  const merge = (value: unknown, fallback: unknown, removed: string[][]): unknown => {
    const kindOf = (part: unknown): unknown => typeof part === "object" && Object.getPrototypeOf(part);
    // Code that expects a list must not get a number, or an object.
    if (value != null && fallback != null && kindOf(value) !== kindOf(fallback)) {
      whole = false;
      return fallback;
    }
    if (!isRecord(value) || !isRecord(fallback)) return value;
    const keys = dataKeys(fallback);
    for (const key of keys) {
      const inner = removed.filter(([first]) => first === key).map((path) => path.slice(1));
      if (Object.hasOwn(value, key)) fallback[key] = merge(value[key], fallback[key], inner);
      else if (inner.some((path) => !path.length)) delete fallback[key];
    }
    for (const key of Object.keys(value)) {
      if (!Object.hasOwn(fallback, key))
        Object.defineProperty(fallback, key, Object.getOwnPropertyDescriptor(value, key)!);
    }
    return fallback;
  };

  try {
    if (text !== null) {
      const { version, value, removed = [] } = JSON.parse(text) as Stored;
      if (version !== VERSION || !isRecord(value)) throw Error("Unknown format");
      return { value_: merge(decode(value), copy(initial), removed) as Fields, whole_: whole };
    }
  } catch {
    whole = false;
  }
  return { value_: copy(initial), whole_: whole };
}
