// What a persisted store keeps in localStorage. Every later release must be able to read each version.
//
// Version 1 is the JSON of `{ version: 1, value, removed?, retyped? }`. A value that JSON lacks is `{ "$": kind, "value": … }`.
// `removed` lists the paths of initial keys that were deleted, to tell them from keys that a later release adds.
// `retyped` lists those that were given another kind of value, to tell them from keys whose kind a later release changes.
import { proxyOf } from "../reactive/deep.ts";
import { copy, isRecord, type Fields } from "./copy.ts";
import { fromJson, hasHiddenFields, hasInstances, withFields } from "./stored-instances.ts";

const VERSION = 1;

interface Stored {
  version: unknown;
  value: unknown;
  removed?: Path[];
  retyped?: Path[];
}

type Path = string[];

const isObject = (value: unknown): value is Fields => !!value && typeof value === "object";

/** Whether a value is restored key by key: a plain object, or an instance of an ordinary class. */
function hasFields(value: unknown): value is Fields {
  return isRecord(value) || (hasInstances && isObject(value) && !value.toJSON && !hasHiddenFields(value));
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
    return field.get ? (field.set as { validated_?: true } | undefined)?.validated_ : typeof field.value !== "function";
  });
}

function encode(value: unknown): unknown {
  if (value === undefined) return { $: "undefined" };
  if (typeof value === "bigint") return { $: "bigint", value: `${value}` };
  if (typeof value === "number" && !isFinite(value)) return { $: "number", value: `${value}` };
  if (value instanceof Date) return { $: "Date", value: `${+value}` };
  if (value instanceof Map) return { $: "Map", value: encode([...value]) };
  if (value instanceof Set) return { $: "Set", value: encode([...value]) };
  if (Array.isArray(value)) return Array.from(value, encode);
  if (!isRecord(value) && (!isObject(value) || value.toJSON)) return value;
  const entries = dataKeys(value).map((key) => [key, encode(value[key])] as const);
  return "$" in value ? { $: "Object", value: entries } : Object.fromEntries(entries);
}

/** By the kind of value. Any other kind is from a later release, and makes `decode` throw. */
const DECODERS: Record<string, ((content: never) => unknown) | null> = {
  __proto__: null,
  undefined: () => undefined,
  bigint: BigInt,
  number: Number,
  Date: (time: string) => new Date(+time),
  // The members are made reactive here, since a site whose code has no use for maps and sets has no proxy for them.
  Map: (entries) => new Map(proxyOf(entries)),
  Set: (items) => new Set(proxyOf(items)),
  Object: Object.fromEntries,
};

function decode(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(decode);
  if (!isRecord(json)) return json;
  if (!("$" in json)) return Object.fromEntries(decode(Object.entries(json)) as []);
  return DECODERS[json.$ as string]!(decode(json.value) as never);
}

export function areStoredAlike(a: unknown, b: unknown): boolean {
  try {
    return JSON.stringify(encode(a)) === JSON.stringify(encode(b));
  } catch {
    // A value with a cycle has no stored form.
    return false;
  }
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

/** The stored value laid over the initial one. `onLoss` is called if some or all of the text could not be used. */
export function restore(text: string | null, makeInitial: () => Fields, onLoss: () => void): Fields {
  let stored: Stored;
  const lists = (paths: Path[] | undefined, path: Path): boolean | undefined =>
    paths?.some((listed) => areStoredAlike(listed, path));

  const merge = (value: unknown, fallback: unknown, path: Path): unknown => {
    if (lists(stored.retyped, path)) return value;
    if (isRecord(value) && hasFields(fallback)) {
      // The initial value's plain data is made anew each time. An instance of a class is shared, so it is copied here.
      const merged =
        hasInstances && !isRecord(fallback) ? withFields(fallback, copy({ ...(fallback as object) })) : fallback;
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
    const made = hasInstances && isObject(fallback) && fallback.toJSON && fromJson(value, fallback);
    if (made) return made;
    console.warn(`The stored value of "${path.join(".")}" does not fit the store, which takes its initial value.`);
    onLoss();
    return fallback;
  };

  if (text === null) return makeInitial();
  try {
    stored = JSON.parse(text) as Stored;
    if (stored.version === VERSION && isRecord(stored.value))
      return merge(decode(stored.value), makeInitial(), []) as Fields;
  } catch {
    // The text is no JSON, or holds an unknown kind of value.
  }
  onLoss();
  return makeInitial();
}
