// What has been worked out from files, such as a plugin's output, kept until one of those files changes.
import { isInside } from "./paths.ts";

export interface Change {
  readonly path: string;
  /** True if the path was added or removed, or is a folder. False for a file with new content. */
  readonly structural: boolean;
}

/** `content`: a file, or all the files in a folder. `names`: which files a folder has. */
export type Interest = "content" | "names";

interface PolledResult {
  readonly done: Promise<unknown>;
  outcome?: { readonly value: unknown } | { readonly error: unknown };
}

/** Results belong to an owner, such as a module's id, and are dropped together. */
export class Derivations {
  readonly #results = new Map<string, Map<string, { readonly input: unknown; readonly value: unknown }>>();
  /** For each path, the owners that depend on it. */
  readonly #dependents = new Map<string, Map<string, Interest>>();
  #awaited: Set<PolledResult> | undefined;

  /** The files and folders that results depend on. */
  get paths(): Iterable<string> {
    return this.#dependents.keys();
  }

  /** Caches `compute()` by owner and key, until `input` changes. A promise that rejects is not kept. */
  remember<Value>(owner: string, key: string, compute: () => Value, input?: unknown): Value {
    const results = this.#results.get(owner) ?? new Map<string, { input: unknown; value: unknown }>();
    this.#results.set(owner, results);
    const known = results.get(key);
    if (known && known.input === input) return known.value as Value;
    const value = compute();
    results.set(key, { input, value });
    if (value instanceof Promise) value.catch(() => results.delete(key));
    return value;
  }

  /**
   * Lets synchronous code inside `settle` ask for an asynchronous result. It gets `undefined` while the result is
   * pending, and must act as if that were the result. Throws what `compute` has thrown.
   */
  poll<Value>(owner: string, key: string, compute: () => Promise<Value | undefined>): Value | undefined {
    const polled = this.remember(owner, `poll ${key}`, () => {
      const started: PolledResult = {
        done: compute().then(
          (value) => (started.outcome = { value }),
          (error: unknown) => (started.outcome = { error }),
        ),
      };
      return started;
    });
    if (!polled.outcome) return void this.#awaited?.add(polled);
    if ("error" in polled.outcome) throw polled.outcome.error;
    return polled.outcome.value as Value | undefined;
  }

  /** Runs `work` repeatedly, until all that it polls for has arrived. */
  async settle<Result>(work: () => Result): Promise<Result> {
    for (;;) {
      const { result, due } = this.attempt(work);
      await Promise.all(due.map(({ done }) => done));
      if (due.every(({ outcome }) => "value" in outcome! && outcome.value === undefined)) return result;
    }
  }

  /** Runs `work` once. Its result is provisional unless nothing is due. */
  attempt<Result>(work: () => Result): { result: Result; due: readonly PolledResult[] } {
    const outer = this.#awaited;
    const awaited = new Set<PolledResult>();
    this.#awaited = awaited;
    try {
      return { result: work(), due: [...awaited] };
    } finally {
      for (const polled of awaited) outer?.add(polled);
      this.#awaited = outer;
    }
  }

  depend(owner: string, path: string, interest: Interest = "content"): void {
    const dependents = this.#dependents.get(path) ?? new Map<string, Interest>();
    this.#dependents.set(path, dependents);
    if (dependents.get(owner) !== "content") dependents.set(owner, interest);
  }

  dependentsOf({ path: changed, structural }: Change): string[] {
    const owners = new Set<string>();
    for (const [path, dependents] of this.#dependents) {
      if (!isInside(path, changed) && !isInside(changed, path)) continue;
      for (const [owner, interest] of dependents) if (structural || interest === "content") owners.add(owner);
    }
    return [...owners];
  }

  /** Drops the results that the change outdates. */
  apply(change: Change): void {
    for (const owner of this.dependentsOf(change)) this.forget(owner);
  }

  forget(owner: string): void {
    this.#results.delete(owner);
  }

  /** Lets what has failed be tried again. */
  forgetFailures(): void {
    for (const results of this.#results.values()) {
      for (const [key, { value }] of results) {
        if (key.startsWith("poll ") && "error" in ((value as PolledResult).outcome ?? {})) results.delete(key);
      }
    }
  }
}
