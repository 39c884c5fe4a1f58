/** Which parts of a value browser code reads: all of it, or some keys. `*` stands for every key, `[]` for the rows of a loop. */
export type Reads = true | { readonly [key: string]: Reads };

export function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || prototype === Object.prototype || prototype === Array.prototype;
}

/** A copy of `value` with only what is read. An object that is reached in two ways stays one object. */
export function pick(value: unknown, reads: Reads): unknown {
  const wanted = new Map<object, { keys: Set<string>; seen: Set<Reads> }>();
  const collect = (part: unknown, read: Reads): void => {
    if (!isPlain(part)) return;
    const entry = wanted.get(part) ?? { keys: new Set(), seen: new Set() };
    wanted.set(part, entry);
    if (entry.seen.has(read)) return;
    entry.seen.add(read);
    // The rows of an object are its entries, of which nothing tells which half is read.
    const rows = read === true ? undefined : read["[]"] && (!Array.isArray(part) || read["[]"]);
    for (const key of Object.keys(part)) {
      const inner = read === true ? [read] : [Object.hasOwn(read, key) ? read[key] : undefined, read["*"], rows];
      for (const one of inner) {
        if (!one) continue;
        entry.keys.add(key);
        collect(part[key], one);
      }
    }
  };

  const copies = new Map<object, object>();
  const copy = (part: unknown): unknown => {
    if (!isPlain(part)) return part;
    let result = copies.get(part);
    if (result) return result;
    copies.set(part, (result = Array.isArray(part) ? part.map(() => null) : {}));
    const { keys } = wanted.get(part)!;
    for (const key of Object.keys(part)) {
      // Defined, not assigned, for a key named `__proto__`.
      if (keys.has(key)) Object.defineProperty(result, key, { value: copy(part[key]), enumerable: true });
    }
    return result;
  };

  collect(value, reads);
  return copy(value);
}
