import type { Correction } from "../../analyze/host.ts";

/** What running or bundling the code has shown, and its syntax did not. A site with a new one is planned again. */
export class Corrections {
  /** The corrections with which the current plan was made. */
  applied: readonly Correction[] = [];
  readonly #found = new Map<string, Correction>();

  add(correction: Correction): void {
    const { kind, file, start, end } = correction;
    this.#found.set(JSON.stringify([kind, file, start, end]), correction);
  }

  /** Whether the current plan is outdated. */
  get arePending(): boolean {
    return this.#found.size > this.applied.length;
  }

  /** Makes the corrections found so far count. Returns whether any were new. */
  apply(): boolean {
    const { arePending } = this;
    this.applied = [...this.#found.values()];
    return arePending;
  }

  /** Drops the corrections of an edited file, whose offsets may have moved. `file` is relative to the source folder. */
  forget(file: string): void {
    for (const [key, correction] of this.#found) if (correction.file === file) this.#found.delete(key);
    this.apply();
  }
}
