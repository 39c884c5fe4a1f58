import type { Prerender } from "./prerender.ts";

/** Whether this shard writes the file. It depends on the name alone, so all machines agree whatever order they list in. */
export function ownsFile(shard: Prerender["shard"], file: string): boolean {
  if (!shard) return true;
  let hash = 0x811c9dc5;
  for (let index = 0; index < file.length; index++) hash = Math.imul(hash ^ file.charCodeAt(index), 0x01000193);
  // FNV's low bits depend on too few of the name's.
  return ((hash ^ (hash >>> 15)) >>> 0) % shard.count === shard.index - 1;
}
