import type { SharedStore } from "./store.ts";

const MAX_COUNTS = 100_000;
/** In characters. */
const MAX_CACHED = 32_000_000;
/** So that many small entries are bounded too. */
const LEAST_WEIGHT = MAX_CACHED / 10_000;

/** Entries that expire. When they weigh too much, the least recently used go. */
class Bounded<Value> {
  readonly #entries = new Map<string, { value: Value; weight: number; end: number }>();
  #room: number;

  constructor(capacity: number) {
    this.#room = capacity;
  }

  get(key: string): { value: Value; end: number } | undefined {
    const entry = this.#entries.get(key);
    this.#delete(key);
    if (!entry || entry.end <= Date.now()) return undefined;
    this.#entries.set(key, entry);
    this.#room -= entry.weight;
    return entry;
  }

  set(key: string, value: Value, ttl: number, weight: number): void {
    this.#delete(key);
    const now = Date.now();
    this.#entries.set(key, { value, weight, end: now + ttl });
    this.#room -= weight;
    for (const [oldest, { end }] of this.#entries) {
      if (this.#room >= 0 && end > now) break;
      this.#delete(oldest);
    }
  }

  #delete(key: string): void {
    this.#room += this.#entries.get(key)?.weight ?? 0;
    this.#entries.delete(key);
  }
}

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
