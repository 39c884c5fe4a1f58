import { LruCache } from "./lru-cache.ts";
import type { SharedStore } from "./store.ts";

const MAX_COUNTS = 100_000;
/** The characters that all cached results may have together. */
const MAX_CACHED = 32_000_000;
/** An entry counts as at least this long, so that the number of small ones is bounded too. */
const LEAST_WEIGHT = MAX_CACHED / 10_000;

/** The default store, in this process's memory. */
export function memoryStore(): SharedStore {
  const values = new LruCache<string>(MAX_CACHED);
  const counts = new LruCache<number>(MAX_COUNTS);
  let wake: ((channel: string) => void) | undefined;
  return {
    get: async (key) => values.get(key)?.value,
    async set(key, value, ttl) {
      if (value.length <= MAX_CACHED) values.set(key, value, ttl, Math.max(value.length, LEAST_WEIGHT));
    },
    async count(key, window) {
      const entry = counts.get(key);
      if (entry) return { count: ++entry.value, remaining: entry.expires - Date.now() };
      counts.set(key, 1, window, 1);
      return { count: 1, remaining: window };
    },
    publish: async (channel) => wake?.(channel),
    subscribe: (listener) => void (wake = listener),
  };
}
