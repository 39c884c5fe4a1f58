import type { SourceFile } from "../diagnostics/source.ts";

/** Keeps what depends on one file alone, for as long as the host gives the same object for that file. */
export class AnalysisCache {
  #byFile = new WeakMap<SourceFile, Map<string, unknown>>();

  /** `key` names the result, and every other input that it depends on. */
  remember<T>(file: SourceFile, key: string, compute: () => T): T {
    let results = this.#byFile.get(file);
    if (!results) {
      results = new Map();
      this.#byFile.set(file, results);
    }
    if (!results.has(key)) results.set(key, compute());
    return results.get(key) as T;
  }

  clear(): void {
    this.#byFile = new WeakMap();
  }
}
