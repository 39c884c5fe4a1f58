// Push-pull reactivity: a write marks its dependants stale, and they recompute when read or flushed.
import { fail, owner, setOwner, type Owner } from "./owner.ts";

export const CLEAN = 0;
/** Something further up changed; whether a direct source did is not known yet. */
export const CHECK = 1;
export const DIRTY = 2;

/** Something that can be read, as the set of its readers. */
export interface Source extends Set<Observer> {
  /** Brings a derived value up to date. */
  refresh_?: () => void;
}

export interface Observer {
  sources_: Source[];
  staleness_: number;
  owner_: Owner | undefined;
  /** Called when it stops being clean. */
  notify_: (self: never) => void;
}

export let observer: Observer | undefined;

export function track(source: Source): void {
  if (observer && !source.has(observer)) {
    source.add(observer);
    observer.sources_.push(source);
  }
}

export function trigger(source: Source | undefined, staleness = DIRTY): void {
  source?.forEach((reader) => {
    const before = reader.staleness_;
    reader.staleness_ |= staleness;
    if (!before) reader.notify_(reader as never);
  });
}

export function unsubscribe(reader: Observer): void {
  for (const source of reader.sources_.splice(0)) source.delete(reader);
  reader.staleness_ = CLEAN;
}

/** Runs `work` under `nextOwner`. What it reads is tracked only if `reader` is given. */
export function runWith<T>(nextOwner: Owner | undefined, work: () => T, reader?: Observer): T {
  const outerOwner = owner;
  const outerObserver = observer;
  setOwner(nextOwner);
  observer = reader;
  try {
    return work();
  } finally {
    setOwner(outerOwner);
    observer = outerObserver;
  }
}

export function untrack<T>(work: () => T): T {
  return runWith(owner, work);
}

/** Runs `work` for `reader` if one of its sources has really changed. */
export function update(reader: Observer, work: () => void): void {
  // In the order of reading, since an earlier source may be the condition for reading a later one.
  for (const source of reader.sources_) if (reader.staleness_ === CHECK) source.refresh_?.();
  if (reader.staleness_ < DIRTY) {
    reader.staleness_ = CLEAN;
  } else {
    unsubscribe(reader);
    runWith(reader.owner_, work, reader);
  }
}

/** One cleanup that throws does not keep the others from running. */
export function dispose(ended: Owner): void {
  runWith(ended, () => {
    for (const cleanup of ended.cleanups_.splice(0)) {
      try {
        cleanup();
      } catch (error) {
        fail(error, ended);
      }
    }
  });
}
