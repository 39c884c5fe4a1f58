// Each image that is being encoded takes a core, and memory for its pixels.
import { availableParallelism } from "node:os";

export const IMAGES_AT_ONCE = Math.min(availableParallelism(), 4);

/** Runs at most `IMAGES_AT_ONCE` jobs at a time, in the order in which they come. */
export class EncodingQueue {
  readonly #waiting: (() => void)[] = [];
  #running = 0;

  async run<Result>(job: () => Promise<Result>): Promise<Result> {
    if (this.#running < IMAGES_AT_ONCE) this.#running++;
    else await new Promise<void>((resume) => this.#waiting.push(resume));
    try {
      return await job();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }
}
