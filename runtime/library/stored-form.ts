// What a persisted store keeps in localStorage. Every later release must be able to read each version.
//
// Version 1 is the JSON of `{ version: 1, value, removed?, retyped? }`. A value that JSON lacks is `{ "$": kind, "value": … }`.
// `removed` lists the paths of initial keys that were deleted, to tell them from keys that a later release adds.
// `retyped` lists those that were given another kind of value, to tell them from keys whose kind a later release changes.
import { copy, isRecord, type Fields } from "./copy.ts";
import { fromJson, hasHiddenFields, withFields } from "./stored-instances.ts";

const VERSION = 1;

interface Stored {
  version: unknown;
  value: unknown;
  removed?: Path[];
  retyped?: Path[];
}

type Path = string[];

const isObject = (value: unknown): value is Fields => !!value && typeof value === "object";

/** Whether it is stored key by key: a plain object, or an instance of an ordinary class. */
function hasFields(value: unknown): value is Fields {
  return isRecord(value) || (isObject(value) && !value.toJSON && !hasHiddenFields(value));
}

/**
 * Whether a stored value is of the initial value's kind. Code that expects a list must not get an object, nor a sum get
 * text.
 */
function fits(value: unknown, initial: unknown): boolean {
  if (value == null || initial == null) return true;
  if (isObject(value) || isObject(initial)) return Object.getPrototypeOf(value) === Object.getPrototypeOf(initial);
  // `""` and `false` often stand for a value that is not there yet.
  return typeof value === typeof initial || typeof initial === "string" || typeof initial === "boolean";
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
  if (!hasFields(value)) return value;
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

export function storedText(value: object, initial: object): string {
  const stored: Stored = { version: VERSION, value: encode(value) };
  const compare = (now: unknown, before: unknown, path: Path): void => {
    if (!fits(now, before)) (stored.retyped ??= []).push(path);
    else if (hasFields(now) && hasFields(before)) {
      for (const key of dataKeys(before)) {
        if (key in now) compare(now[key], before[key], [...path, key]);
        else (stored.removed ??= []).push([...path, key]);
      }
    }
  };
  compare(value, initial, []);
  return JSON.stringify(stored);
}

export interface Restored {
  value_: Fields;
  /** False if some or all of the text could not be used. */
  whole_: boolean;
}

/** The stored value laid over the initial one. */
export function restore(text: string | null, initial: Fields): Restored {
  let whole = true;
  let stored: Stored;
  const lists = (paths: Path[] | undefined, path: Path): boolean | undefined =>
    paths?.some((listed) => JSON.stringify(listed) === JSON.stringify(path));

  const merge = (value: unknown, fallback: unknown, path: Path): unknown => {
    if (lists(stored.retyped, path)) return value;
    if (isRecord(value) && hasFields(fallback)) {
      // `copy` has copied plain data already, but shares an instance of a class, so that is copied here.
      const merged = isRecord(fallback) ? fallback : withFields(fallback, copy({ ...(fallback as object) }));
      for (const key of dataKeys(merged)) {
        if (Object.hasOwn(value, key)) merged[key] = merge(value[key], merged[key], [...path, key]);
        else if (lists(stored.removed, [...path, key])) delete merged[key];
      }
      for (const key of Object.keys(value)) {
        if (!Object.hasOwn(merged, key))
          Object.defineProperty(merged, key, Object.getOwnPropertyDescriptor(value, key)!);
      }
      return merged;
    }
    if (fits(value, fallback)) return value;
    const made = isObject(fallback) && fallback.toJSON && fromJson(value, fallback);
    if (made) return made;
    console.warn(`The stored value of "${path.join(".")}" does not fit the store, which takes its initial value.`);
    whole = false;
    return fallback;
  };

  try {
    if (text !== null) {
      stored = JSON.parse(text) as Stored;
      if (stored.version !== VERSION || !isRecord(stored.value)) throw Error("Unknown format");
      return { value_: merge(decode(stored.value), copy(initial), []) as Fields, whole_: whole };
    }
  } catch {
    whole = false;
  }
  return { value_: copy(initial), whole_: whole };
}
