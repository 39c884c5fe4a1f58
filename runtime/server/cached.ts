import { randomUUID } from "node:crypto";
import type { ArgumentsOf, ResultOf } from "../calls/types.ts";
import { decode, encode } from "../calls/wire.ts";
import { type Duration, milliseconds } from "./duration.ts";
import { indistinctPart, unkeptPart } from "./plain-data.ts";
import { currentScope, inScope } from "./request.ts";
import { sharedStore, storeKey } from "./store.ts";

export interface CachedOptions<Args extends unknown[]> {
  /** How long a result is kept. Default: a minute. */
  readonly ttl?: Duration;
  /** What the result depends on besides the arguments, such as who is signed in. */
  readonly key?: string | number | ((...args: Args) => unknown);
}

/** The results that are being computed, so that a burst of calls computes each once. */
const inFlight = new Map<string, Promise<string>>();
/** By source text: how many functions with that text have been given to `cached` while modules loaded. */
const countsBySource = new Map<string, number>();

/** Keeps the results of `compute`, by its arguments and `key`. Every caller gets a copy. Failures are not kept. */
export function cached<Compute extends CallableFunction>(
  compute: Compute,
  options?: CachedOptions<ArgumentsOf<Compute>>,
): (...args: ArgumentsOf<Compute>) => Promise<ResultOf<Compute>>;
export function cached<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
  options: CachedOptions<NoInfer<Args>> = {},
): (...args: Args) => Promise<Awaited<Result>> {
  // The compiler adds `$place` to a call in setup whose function takes nothing from setup.
  const { ttl = "1m", key, $place } = options as CachedOptions<Args> & { $place?: string };
  const lifetime = milliseconds(ttl, "The `ttl` of cached");
  const identity = identify(compute, key !== undefined, $place);

  const produce = async (entry: string, args: Args): Promise<string> => {
    const store = sharedStore();
    const kept = await store.get(entry).catch(logStoreError);
    if (kept !== undefined) return kept;
    const isShared = key === undefined || currentScope()?.isShared;
    const result = await inScope({ isShared }, () => compute(...args));
    const unkept = unkeptPart(result);
    if (unkept) throw new TypeError(`cached() cannot keep ${unkept}. Return text or other plain data.`);
    const text = JSON.stringify(encode(result));
    await store.set(entry, text, lifetime).catch(logStoreError);
    return text;
  };

  return async (...args): Promise<Awaited<Result>> => {
    const inputs = [typeof key === "function" ? await key(...args) : key, args];
    const indistinct = indistinctPart(inputs);
    if (indistinct) {
      throw new TypeError(
        `cached() was given ${indistinct}, which it cannot tell from another, so different calls would get one result. ` +
          "Its arguments and its `key` must be plain data, such as an id.",
      );
    }
    const entry = storeKey("cache", identity, encode(inputs));
    let producing = inFlight.get(entry);
    if (!producing) {
      producing = produce(entry, args);
      inFlight.set(entry, producing);
      const forget = (): void => {
        clearTimeout(timer);
        if (inFlight.get(entry) === producing) inFlight.delete(entry);
      };
      // A computation that never returns must not hold up its successors for good.
      const timer = setTimeout(forget, Math.min(lifetime, 30_000)).unref();
      producing.then(forget, forget);
    }
    return decode(JSON.parse(await producing)) as Awaited<Result>;
  };
}

/** Names a function in a way that other servers would too. Closures with one text may still differ. */
function identify(compute: object, hasKey: boolean, place: string | undefined): string {
  const text = Function.prototype.toString.call(compute);
  if (place !== undefined) return `${place} ${text}`;
  // Made during a request, the function may have captured anything. Only a `key` makes it safe to share.
  if (currentScope()) return hasKey ? text : randomUUID();
  const ordinal = countsBySource.get(text) ?? 0;
  countsBySource.set(text, ordinal + 1);
  return `${ordinal} ${text}`;
}

/** Without its store, a cached function still works: it computes every result. */
function logStoreError(error: unknown): undefined {
  console.error("The cache is out of reach:", error);
}
