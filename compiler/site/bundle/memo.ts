import { contentHash } from "../project/bytes.ts";

/** Plain JSON, by the step and the hash of its input. */
export type Results = Record<string, unknown>;

/** Spares a build the slow steps whose input an earlier build had too. */
export class Memo {
  /** What this build has needed, for the next. */
  readonly results: Results = {};
  readonly #earlier: Results;

  constructor(earlier: Results = {}) {
    this.#earlier = earlier;
  }

  run<Result>(step: string, code: string, compute: (code: string) => Result): Result {
    const key = `${step} ${contentHash(code)}`;
    return (this.results[key] ??= this.#earlier[key] ?? compute(code)) as Result;
  }
}
