import {
  CHECK,
  checkWith,
  CLEAN,
  DIRTY,
  track,
  trigger,
  unsubscribe,
  update,
  type Observer,
  type Source,
} from "./graph.ts";
import { onDispose, owner } from "./owner.ts";

/** Refreshes the derived values that a reader depends on, until one of them turns out to have changed. */
function check(reader: Observer): void {
  if (reader.staleness_ !== CHECK) return;
  const sources: Source[] = [];
  for (let link = reader.latest_; link; link = link.earlier_) sources.push(link.source_);
  // In the order of reading, since an earlier source may be the condition for reading a later one.
  for (const source of sources.reverse()) if (reader.staleness_ === CHECK) source.refresh_?.();
  if (reader.staleness_ === CHECK) reader.staleness_ = CLEAN;
}

/** A getter for the cached result of `compute`. A throw is cached too, so that readers recover with it. */
export function memo<T>(compute: () => T): () => T {
  let result: unknown;
  let threw = false;
  let disposed = false;
  const readers: Source = {};

  const recompute = (): void => {
    const before = result;
    const threwBefore = threw;
    try {
      result = compute();
      threw = false;
    } catch (error) {
      result = error;
      threw = true;
    }
    if (threw !== threwBefore || !Object.is(result, before)) trigger(readers);
  };

  const self = { staleness_: DIRTY, owner_: owner, notify_: () => trigger(readers, CHECK), work_: recompute };
  checkWith(check);
  readers.refresh_ = () => update(self);
  onDispose(() => {
    disposed = true;
    unsubscribe(self);
  });

  return () => {
    // A disposed memo has no subscriptions, but a cleanup that reads it must see the latest state.
    if (disposed) return compute();
    if (self.staleness_) readers.refresh_!();
    track(readers);
    if (threw) throw result;
    return result as T;
  };
}
