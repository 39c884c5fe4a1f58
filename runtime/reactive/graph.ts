// Push-pull reactivity: a write marks its dependants stale, and they recompute when read or flushed.
import { createOwner, fail, observer, onDispose, owner, type Owner, runWith } from "./owner.ts";

export { observer, runWith };

export const CLEAN = 0;
/** A source of a derived value that the observer reads has changed. The value itself may not have. */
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
  /** Its newest subscription, from which `earlier_` leads to the others. */
  latest_?: Subscription | undefined;
  staleness_: number;
  owner_: Owner | undefined;
  /** Called when the observer stops being clean. */
  notify_: (self: never) => void;
  /** At build time: called for each write that is made while the observer runs. */
  wrote_?: () => void;
}

/** Subscribes the running observer. A second subscription does no harm, so only an immediate repeat is left out. */
export function track(source: Source): void {
  const first = source.next_;
  if (observer && first?.reader_ !== observer) {
    source.next_ = observer.latest_ = {
      source_: source,
      reader_: observer,
      previous_: source,
      next_: first,
      earlier_: observer.latest_,
    };
    if (first) first.previous_ = source.next_;
  }
}

export function mark(reader: Observer, staleness: number): void {
  const before = reader.staleness_;
  reader.staleness_ |= staleness;
  if (!before) reader.notify_(reader as never);
}

export function trigger(source: Source | undefined, staleness = DIRTY): void {
  for (let link = source?.next_; link; link = link.next_) mark(link.reader_, staleness);
}

export function unsubscribe(reader: Observer): void {
  for (let link; (link = reader.latest_); reader.latest_ = link.earlier_) {
    link.previous_.next_ = link.next_;
    if (link.next_) link.next_.previous_ = link.previous_;
  }
  reader.staleness_ = CLEAN;
}

export function untrack<T>(work: () => T): T {
  return runWith(owner, work);
}

/** Turns `CHECK` into `CLEAN` or `DIRTY`. `memo` sets it, so a script without derived values leaves it out. */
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

/** Runs an owner's cleanups. One that throws does not keep the others from running. */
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
