const SLICE_MS = 4;

/**
 * Makes long work yield to the event loop now and then, which promises alone never do. Requests go to the native
 * compiler only from the event loop, so without this the type check would start after all else has ended.
 */
export class TimeSlicer {
  readonly #waiting: (() => void)[] = [];
  #sliceStart = performance.now();

  /** Runs `step` at once, unless this time slice is used up. */
  run<Result>(step: () => Result): Result | Promise<Result> {
    if (this.#waiting.length === 0 && this.#hasTime()) return step();
    return new Promise((resolve, reject) => {
      const attempt = (): void => {
        try {
          resolve(step());
        } catch (error) {
          reject(error);
        }
      };
      if (this.#waiting.push(attempt) === 1) setImmediate(this.#nextSlice);
    });
  }

  #hasTime(): boolean {
    return performance.now() - this.#sliceStart < SLICE_MS;
  }

  readonly #nextSlice = (): void => {
    this.#sliceStart = performance.now();
    do this.#waiting.shift()!();
    while (this.#waiting.length > 0 && this.#hasTime());
    if (this.#waiting.length > 0) setImmediate(this.#nextSlice);
  };
}
