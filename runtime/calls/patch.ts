import { encode, isFields, type Fields } from "./wire.ts";

const fingerprint = (value: unknown): string => JSON.stringify(encode(value));

/**
 * Writes into `target` what differs between `before` and `after`. All else stays, so that what the visitor has
 * changed meanwhile is kept.
 */
export function patch(target: Fields, before: Fields, after: Fields, around: unknown[] = []): void {
  for (const key in before) if (!(key in after)) delete target[key];
  for (const key in after) {
    const [current, old, next] = [target[key], before[key], after[key]];
    if (key in before && fingerprint(old) === fingerprint(next)) continue;
    // An object that is replaced as a whole may be shared with other state, which must not change with it.
    const isEdited = isFields(current) && isFields(old) && isFields(next) && old.id === next.id;
    if (isEdited && !around.includes(next)) patch(current, old, next, [...around, next]);
    else target[key] = keepingItems(current, next);
  }
}

/** Items that are as they were stay the same objects, and so keep their rows in the page. */
export function keepingItems(current: unknown, next: unknown): unknown {
  if (!Array.isArray(current) || !Array.isArray(next)) return next;
  const known = new Map(current.map((item: unknown) => [fingerprint(item), item]));
  return next.map((item: unknown) => {
    const print = fingerprint(item);
    const kept = known.get(print);
    return known.delete(print) ? kept : item;
  });
}
