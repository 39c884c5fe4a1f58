import { fingerprint, holdsData, isFields, type Fields } from "./wire.ts";

/**
 * Writes into `target` what differs between `before` and `after`. All else stays, so that what the visitor has
 * changed meanwhile is kept.
 */
export function patch(target: Fields, before: Fields, after: Fields, around: unknown[] = []): Fields {
  for (const key in before) if (!Object.hasOwn(after, key)) delete target[key];
  for (const key in after) {
    const [current, old, next] = [target[key], before[key], after[key]];
    if (Object.hasOwn(before, key) && fingerprint(old) === fingerprint(next)) continue;
    target[key] =
      isFields(current) && isFields(old) && isFields(next) && !around.includes(next)
        ? patch(editable(current), old, next, [...around, next])
        : keepingItems(current, next);
  }
  return target;
}

/**
 * A copy to edit, since the object may be shared, as a selected row is with its list. One with getters or methods is
 * edited in place.
 */
function editable(object: Fields): Fields {
  return Object.keys(object).every((key) => holdsData(object, key)) ? { ...object } : object;
}

/** Returns `next`, with each unchanged item replaced by its object in `current`, so that its row stays in the page. */
export function keepingItems(current: unknown, next: unknown): unknown {
  if (!Array.isArray(current) || !Array.isArray(next)) return next;
  const known = new Map(current.map((item: unknown) => [fingerprint(item), item]));
  return next.map((item: unknown) => {
    const print = fingerprint(item);
    const kept = known.get(print);
    return known.delete(print) ? kept : item;
  });
}
