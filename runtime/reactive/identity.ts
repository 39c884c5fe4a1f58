// State hands out its objects behind a proxy. These functions let code treat an object and its proxy as one.
import { toRaw } from "./deep.ts";

/** A plain list with its items unwrapped, to search in. A reactive list's own search knows both forms of an item. */
export function rawItems<List>(list: List): List {
  return Array.isArray(list) && toRaw(list) === list ? (list.map(toRaw) as List) : list;
}

/**
 * A deep copy that is not reactive, and so can be cloned, posted to a worker or kept for later.
 * Getters give their values. Instances of classes other than `Date`, `Map` and `Set` are not copied.
 */
export function snapshot<Value>(value: Value): Value {
  const copies = new Map<unknown, unknown>();
  const copy = (part: unknown): unknown => {
    const raw = toRaw(part);
    if (typeof part !== "object" || !part || copies.has(raw)) return copies.get(raw) ?? part;
    const prototype: unknown = Object.getPrototypeOf(part);
    if (part instanceof Date) {
      copies.set(raw, new Date(part));
    } else if (part instanceof Map) {
      const map = new Map();
      copies.set(raw, map);
      part.forEach((item, key) => map.set(copy(key), copy(item)));
    } else if (part instanceof Set) {
      const set = new Set();
      copies.set(raw, set);
      part.forEach((item) => set.add(copy(item)));
    } else if (Array.isArray(part) || !prototype || prototype === Object.prototype) {
      const fields = (Array.isArray(part) ? [...(part as unknown[])] : { ...part }) as Record<string, unknown>;
      copies.set(raw, fields);
      for (const key of Object.keys(fields)) fields[key] = copy(fields[key]);
    }
    return copies.get(raw) ?? part;
  };
  return copy(value) as Value;
}
