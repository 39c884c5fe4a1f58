import type { Reads } from "../../../runtime/render/pick.ts";

export type { Reads };

function own(reads: Exclude<Reads, true>, key: string): Reads | undefined {
  return Object.hasOwn(reads, key) ? reads[key] : undefined;
}

/** The union of two `Reads`. Returns `known` itself if `more` adds nothing. */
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
  const named = own(reads, key);
  const any = own(reads, "*");
  return any ? mergeReads(named, any) : named;
}
