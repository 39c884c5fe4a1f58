import { contentHash } from "../project/bytes.ts";

/** Plain JSON, by the step and the hash of its input. */
export type MemoResults = Record<string, unknown>;

/** Caches the results of slow steps from one build to the next, by the hash of their input. */
export class Memo {
  /** What this build has needed, for the next. */
  readonly results: MemoResults = {};
  /** Some result is new. */
  hasComputed = false;
  readonly #earlier: MemoResults;

  constructor(earlier: MemoResults = {}) {
    this.#earlier = earlier;
  }

  run<Result>(step: string, code: string, compute: (code: string) => Result): Result {
    const key = `${step} ${contentHash(code)}`;
    this.results[key] ??= this.#earlier[key];
    this.hasComputed ||= this.results[key] === undefined;
    this.results[key] ??= compute(code);
    return this.results[key] as Result;
  }
}
