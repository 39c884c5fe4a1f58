/** A cache whose entries expire. When their weights add up to more than its capacity, the least recently used go. */
export class LruCache<Value> {
  readonly #entries = new Map<string, { value: Value; weight: number; expires: number }>();
  #room: number;

  constructor(capacity: number) {
    this.#room = capacity;
  }

  get(key: string): { value: Value; expires: number } | undefined {
    const entry = this.#entries.get(key);
    this.delete(key);
    if (!entry || entry.expires <= Date.now()) return undefined;
    // A map keeps the order of insertion, so the entry is now the last to go.
    this.#entries.set(key, entry);
    this.#room -= entry.weight;
    return entry;
  }

  set(key: string, value: Value, ttl: number, weight: number): void {
    this.delete(key);
    const now = Date.now();
    this.#entries.set(key, { value, weight, expires: now + ttl });
    this.#room -= weight;
    for (const [oldest, { expires }] of this.#entries) {
      if (this.#room >= 0 && expires > now) break;
      this.delete(oldest);
    }
  }

  delete(key: string): void {
    this.#room += this.#entries.get(key)?.weight ?? 0;
    this.#entries.delete(key);
  }
}
