import { DIRTY, observer, track, trigger, unsubscribe, update, type Observer, type Source } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { inBrowser } from "../shared/environment.ts";
import { perPage } from "./per-page.ts";

export interface MemoOptions {
  /** How many results are kept. The one that was used longest ago goes first. The default is 128. */
  max?: number;
}

export interface Memoized<Args extends unknown[], Result> {
  (...args: Args): Result;
  /** The calls that were answered from memory. */
  readonly hits: number;
  /** The calls that ran the function. */
  readonly misses: number;
  /** The results that are kept now. */
  readonly size: number;
  /** Forgets the results, and sets the counts to 0. */
  readonly clear: () => void;
}

/** One cached result. It observes the reactive values that it was computed from, and so knows when it is stale. */
interface Entry extends Observer {
  args_: unknown[];
  result_?: unknown;
  work_: () => void;
}

interface Cache {
  /** The least recently used first. */
  entries_: Set<Entry>;
  byFirstArgument_: Map<unknown, Entry[]>;
  hits_: number;
  misses_: number;
}

const emptyCache = (): Cache => ({ entries_: new Set(), byFirstArgument_: new Map(), hits_: 0, misses_: 0 });

function find({ byFirstArgument_: index }: Cache, args: unknown[]): Entry | undefined {
  const isSame = ({ args_: known }: Entry): boolean =>
    known.length === args.length && known.every((value, at) => Object.is(value, args[at]));
  return index.get(args[0])?.find(isSame);
}

function remember(cache: Cache, entry: Entry, max: number): void {
  const { entries_: entries, byFirstArgument_: index } = cache;
  const [first] = entry.args_;
  if (!entries.delete(entry)) index.set(first, [...(index.get(first) ?? []), entry]);
  entries.add(entry);
  for (const oldest of entries) {
    if (entries.size <= max) break;
    forget(cache, oldest);
  }
}

function forget({ entries_: entries, byFirstArgument_: index }: Cache, entry: Entry): void {
  const [first] = entry.args_;
  const others = index.get(first)?.filter((other) => other !== entry);
  if (others?.length) index.set(first, others);
  else index.delete(first);
  entries.delete(entry);
  unsubscribe(entry);
}

/** Makes the caller depend on what the entry has read, as if it had run the function itself. */
function passOnReads(entry: Entry): void {
  const sources: Source[] = [];
  for (let read = observer && entry.latest_; read; read = read.earlier_) sources.push(read.source_);
  sources.reverse().forEach(track);
}

/**
 * A function that remembers what `compute` gave for the same arguments, which are compared by identity. A result is
 * computed again after a reactive value that it read has changed. A throw or a rejected promise is not remembered.
 */
export function memo<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
  { max = 128 }: MemoOptions = {},
): Memoized<Args, Result> {
  if (!(max >= 0)) throw RangeError("memo() needs a `max` of 0 or more.");
  const inThisTab = emptyCache();
  const current = inBrowser ? () => inThisTab : perPage(emptyCache);
  const countReaders: Source = {};
  let isAnnouncing = false;

  // A template may both call the function and show its counts. So they are announced after the batch, and the calls
  // that this causes are not announced in turn.
  const announce = (): void => {
    if (!inBrowser || isAnnouncing) return;
    isAnnouncing = true;
    queueMicrotask(() => {
      trigger(countReaders);
      queueMicrotask(() => (isAnnouncing = false));
    });
  };

  const newEntry = (cache: Cache, args: Args): Entry => {
    const work = (): void => {
      cache.misses_++;
      // While it is computed it is not in the cache, where the calls that it makes itself could push it out.
      forget(cache, entry);
      const result = (entry.result_ = compute(...args));
      if (result instanceof Promise) result.catch(() => entry.result_ === result && forget(cache, entry));
    };
    const entry: Entry = { args_: args, staleness_: DIRTY, owner_: undefined, notify_() {}, work_: work };
    return entry;
  };

  const call = (...args: Args): unknown => {
    const cache = current();
    const entry = find(cache, args) ?? newEntry(cache, args);
    const missesBefore = cache.misses_;
    let threw = true;
    try {
      update(entry);
      threw = false;
      return entry.result_;
    } finally {
      if (cache.misses_ === missesBefore) cache.hits_++;
      passOnReads(entry);
      if (threw) forget(cache, entry);
      else remember(cache, entry, max);
      announce();
    }
  };

  const clear = (): void => {
    const cache = current();
    for (const entry of cache.entries_) forget(cache, entry);
    cache.hits_ = cache.misses_ = 0;
    announce();
  };
  onDispose(clear);

  const count = (read: (cache: Cache) => number): PropertyDescriptor => ({
    get: () => (track(countReaders), read(current())),
  });
  return Object.defineProperties(call, {
    hits: count((cache) => cache.hits_),
    misses: count((cache) => cache.misses_),
    size: count((cache) => cache.entries_.size),
    clear: { value: clear },
  }) as Memoized<Args, Result>;
}
