import type { Reads } from "../../../runtime/render/pick.ts";

export type { Reads };

/** Past this a value counts as read whole, which also ends the growth through recursive components. */
const MAX_DEPTH = 7;

/** The value is needed, but none of its keys. */
export const PRESENCE: Reads = {};

export function readsAt(path: readonly string[], inner: Reads): Reads {
  return limit(
    path.reduceRight<Reads>((reads, key) => ({ [key]: reads }), inner),
    MAX_DEPTH,
  );
}

function limit(reads: Reads, depth: number): Reads {
  if (reads === true || depth === 0) return true;
  return Object.fromEntries(Object.entries(reads).map(([key, inner]) => [key, limit(inner, depth - 1)]));
}

function own(reads: Exclude<Reads, true>, key: string): Reads | undefined {
  return Object.hasOwn(reads, key) ? reads[key] : undefined;
}

/** Gives `known` itself if `more` adds nothing. */
export function mergeReads(known: Reads | undefined, more: Reads): Reads {
  if (known === undefined || more === true) return known === true ? known : more;
  if (known === true) return known;
  let merged = known;
  for (const [key, inner] of Object.entries(more)) {
    const next = mergeReads(own(known, key), inner);
    if (next !== own(known, key)) merged = { ...merged, [key]: next };
  }
  return merged;
}

/** What is read of one key; `undefined` if nothing is. */
export function readsOfKey(reads: Reads | undefined, key: string): Reads | undefined {
  if (reads === undefined || reads === true) return reads;
  if (own(reads, "[]")) return true;
  const [named, any] = [own(reads, key), own(reads, "*")];
  return any ? mergeReads(named, any) : named;
}
