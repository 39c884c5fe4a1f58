/** Entries that expire. When they weigh too much, the least recently used go. */
export class Bounded<Value> {
  readonly #entries = new Map<string, { value: Value; weight: number; end: number }>();
  #room: number;

  constructor(capacity: number) {
    this.#room = capacity;
  }

  get(key: string): { value: Value; end: number } | undefined {
    const entry = this.#entries.get(key);
    this.delete(key);
    if (!entry || entry.end <= Date.now()) return undefined;
    this.#entries.set(key, entry);
    this.#room -= entry.weight;
    return entry;
  }

  set(key: string, value: Value, ttl: number, weight: number): void {
    this.delete(key);
    const now = Date.now();
    this.#entries.set(key, { value, weight, end: now + ttl });
    this.#room -= weight;
    for (const [oldest, { end }] of this.#entries) {
      if (this.#room >= 0 && end > now) break;
      this.delete(oldest);
    }
  }

  delete(key: string): void {
    this.#room += this.#entries.get(key)?.weight ?? 0;
    this.#entries.delete(key);
  }
}
