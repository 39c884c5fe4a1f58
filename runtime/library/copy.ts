// Copies and comparisons of the data that state can hold. On reactive data they read, and so track, every part.

export type Fields = Record<string, unknown>;

export function isRecord(value: unknown): value is Fields {
  return (
    !!value && typeof value === "object" && [Object.prototype, null].includes(Object.getPrototypeOf(value) as null)
  );
}

/** A deep copy. Getters stay getters; functions and instances of other classes are shared. */
export function copy<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (copies.has(value)) return copies.get(value) as T;
  const begin = <Copy>(empty: Copy): Copy => (copies.set(value, empty), empty);
  if (value instanceof Date) {
    begin(new Date(value));
  } else if (value instanceof Map) {
    const map = begin(new Map());
    value.forEach((item, key) => map.set(copy(key, copies), copy(item, copies)));
  } else if (value instanceof Set) {
    const set = begin(new Set());
    value.forEach((item) => set.add(copy(item, copies)));
  } else if (Array.isArray(value) || isRecord(value)) {
    const fields = begin(Array.isArray(value) ? [] : {});
    for (const key of Object.keys(value)) {
      const field = Object.getOwnPropertyDescriptor(value, key)!;
      if ("value" in field) field.value = copy((value as Fields)[key], copies);
      Object.defineProperty(fields, key, field);
    }
  } else {
    return value;
  }
  return copies.get(value) as T;
}

function partsOf(value: unknown): unknown[] | undefined {
  if (value instanceof Date) return [+value];
  if (value instanceof Map) return [...value].flat();
  if (value instanceof Set || Array.isArray(value)) return [...(value as unknown[])];
  return isRecord(value) ? Object.entries(value).flat() : undefined;
}

/** Whether two values hold the same data in the same order. */
export function alike(a: unknown, b: unknown, compared = new Map<unknown, unknown>()): boolean {
  if (Object.is(a, b) || (compared.has(a) && compared.get(a) === b)) return true;
  const left = partsOf(a);
  const right = partsOf(b);
  compared.set(a, b);
  return (
    !!left &&
    left.length === right?.length &&
    Object.getPrototypeOf(a) === Object.getPrototypeOf(b) &&
    left.every((part, index) => alike(part, right[index], compared))
  );
}
