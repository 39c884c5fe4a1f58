import { Bounded } from "./bounded.ts";
import type { SharedStore } from "./store.ts";

const MAX_COUNTS = 100_000;
/** In characters. */
const MAX_CACHED = 32_000_000;
/** So that many small entries are bounded too. */
const LEAST_WEIGHT = MAX_CACHED / 10_000;

export function memoryStore(): SharedStore {
  const values = new Bounded<string>(MAX_CACHED);
  const counts = new Bounded<number>(MAX_COUNTS);
  let wake: ((channel: string) => void) | undefined;
  return {
    get: async (key) => values.get(key)?.value,
    async set(key, value, ttl) {
      if (value.length <= MAX_CACHED) values.set(key, value, ttl, Math.max(value.length, LEAST_WEIGHT));
    },
    async count(key, window) {
      const entry = counts.get(key);
      if (entry) return { count: ++entry.value, remaining: entry.end - Date.now() };
      counts.set(key, 1, window, 1);
      return { count: 1, remaining: window };
    },
    publish: async (channel) => wake?.(channel),
    subscribe: (listener) => void (wake = listener),
  };
}
