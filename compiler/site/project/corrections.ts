import type { Correction } from "../../analyze/host.ts";

/** What running or bundling the code has shown, and its syntax did not. A site with a new one is planned again. */
export class Corrections {
  /** Those that the current plan is made with. */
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

  /** Tells whether there was anything new to apply. */
  apply(): boolean {
    const { arePending } = this;
    this.applied = [...this.#found.values()];
    return arePending;
  }

  /** After an edit, those of that file may be out of place. `file` is from the source folder. */
  forget(file: string): void {
    for (const [key, correction] of this.#found) if (correction.file === file) this.#found.delete(key);
    this.apply();
  }
}
