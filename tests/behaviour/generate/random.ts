/** A seeded source of choices (a Weyl sequence, mixed by MurmurHash3's finalizer). */
export class Random {
  #state: number;

  /** Each stream of a seed is a sequence of its own, so a program does not depend on how many came before it. */
  constructor(seed: number, stream: number) {
    this.#state = mix(mix(seed) + stream);
  }

  /** Both ends included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.#next() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.#next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)]!;
  }

  /** Runs one of the alternatives. `condition && alternative` leaves one out. */
  oneOf<Result>(...alternatives: (false | (() => Result))[]): Result {
    return this.pick(alternatives.filter((alternative) => alternative !== false))();
  }

  repeat(least: number, most: number, work: () => void): void {
    for (let left = this.between(least, most); left > 0; left--) work();
  }

  #next(): number {
    this.#state = (this.#state + 0x9e3779b9) >>> 0;
    return mix(this.#state) / 2 ** 32;
  }
}

function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}
