// Gathers the values that the build computes for an instance's browser code.
import type { Picker, Reads } from "./pick.ts";
import type { Spot } from "./surprises.ts";

/** Where a sent value is from. Without a spot, there is nothing else that could be sent in its place. */
export interface ValueSource {
  readonly name: string;
  readonly spot?: Spot;
}

export interface Taken {
  readonly source: ValueSource;
  readonly copy: unknown;
}

/** The values of an instance, or of one row of a fixed loop in it. */
export class SentValues {
  readonly values: unknown[] = [];
  /** Absent where no browser code will run for the instance. */
  readonly #picker: Picker | undefined;
  readonly #taken: Taken[];

  /** Each value, those of rows too, is also added to `taken`. */
  constructor(picker: Picker | undefined, taken: Taken[]) {
    this.#picker = picker;
    this.#taken = taken;
  }

  /** Records a value, and returns it, so that a call of this can wrap an expression. */
  send<Value>(index: number, reads: Reads, source: ValueSource, value: Value): Value {
    if (this.#picker) this.#taken.push({ source, copy: this.#put(index, this.#picker.pick(value, reads)) });
    return value;
  }

  /**
   * Records the value of an expression that may throw and that the browser may never reach, such as `user.name` without
   * a user.
   */
  attempt(index: number, reads: Reads, source: ValueSource, compute: () => unknown): void {
    let value: unknown;
    try {
      value = this.#picker && compute();
    } catch {
      // Where the page itself shows the expression, it throws again there.
    }
    this.send(index, reads, source, value);
  }

  /** A list that the caller fills. */
  list(index: number): unknown[] {
    return this.#put(index, []);
  }

  /** Gives a function that begins the next row. */
  rows(index: number): () => SentValues {
    const rows = this.list(index);
    return () => {
      const row = new SentValues(this.#picker, this.#taken);
      rows.push(row.values);
      return row;
    };
  }

  #put<Value>(index: number, value: Value): Value {
    while (this.values.length < index) this.values.push(null);
    this.values[index] = value;
    return value;
  }
}
