// Push-pull reactivity: a write marks its dependants stale, and they recompute when read or flushed.
import { createOwner, fail, observer, onDispose, owner, type Owner, runWith } from "./owner.ts";

export { observer, runWith };

export const CLEAN = 0;
/** Something further up changed; whether a direct source did is not known yet. */
export const CHECK = 1;
export const DIRTY = 2;

/** Something that can be read, as the head of the list of its subscriptions. */
export interface Source {
  next_?: Subscription | undefined;
  /** Brings a derived value up to date. */
  refresh_?: () => void;
}

/** A member of two linked lists, its source's and its reader's. They cost far less to join and leave than sets. */
export interface Subscription {
  source_: Source;
  reader_: Observer;
  previous_: Source | Subscription;
  next_: Subscription | undefined;
  /** What the reader read before this. */
  earlier_: Subscription | undefined;
}

export interface Observer {
  latest_?: Subscription | undefined;
  staleness_: number;
  owner_: Owner | undefined;
  /** Called when it stops being clean. */
  notify_: (self: never) => void;
  /** At build time: is told of each write that is made while it reads. */
  wrote_?: () => void;
}

/** A second subscription does no harm, so it is enough to leave out those that are cheap to find. */
export function track(source: Source): void {
  const next = source.next_;
  if (observer && next?.reader_ !== observer) {
    source.next_ = observer.latest_ = {
      source_: source,
      reader_: observer,
      previous_: source,
      next_: next,
      earlier_: observer.latest_,
    };
    if (next) next.previous_ = source.next_;
  }
}

export function mark(reader: Observer, staleness: number): void {
  const before = reader.staleness_;
  reader.staleness_ |= staleness;
  if (!before) reader.notify_(reader as never);
}

export function trigger(source: Source | undefined, staleness = DIRTY): void {
  for (let one = source?.next_; one; one = one.next_) mark(one.reader_, staleness);
}

export function unsubscribe(reader: Observer): void {
  for (let one; (one = reader.latest_); reader.latest_ = one.earlier_) {
    if ((one.previous_.next_ = one.next_)) one.next_.previous_ = one.previous_;
  }
  reader.staleness_ = CLEAN;
}

export function untrack<T>(work: () => T): T {
  return runWith(owner, work);
}

/** Makes a reader that is to be checked either clean or dirty. Only derived values need it, so they bring it. */
let check: ((reader: Observer) => void) | undefined;

export function checkWith(checker: typeof check): void {
  check = checker;
}

/** Runs a reader's work if one of its sources has really changed. */
export function update(reader: Observer & { work_: () => void }): void {
  check?.(reader);
  if (reader.staleness_) {
    unsubscribe(reader);
    runWith(reader.owner_, reader.work_, reader);
  }
}

/** One cleanup that throws does not keep the others from running. */
export function dispose(ended: Owner): void {
  for (const cleanup of ended.cleanups_.splice(0)) {
    try {
      if (typeof cleanup === "function") runWith(ended, cleanup);
      else unsubscribe(cleanup);
    } catch (error) {
      fail(error, ended);
    }
  }
}

/** An owner for something that can be stopped early, and otherwise ends with the current one. */
export function innerOwner(): Owner {
  const inner = createOwner();
  onDispose(() => dispose(inner));
  return inner;
}
