import { bind, type Effect } from "./effects.ts";
import { DIRTY, mark, observer, track, untrack, type Source, type Subscription } from "./graph.ts";

type Comparison = Subscription & { key_?: unknown };

/**
 * Gives a function that tells whether `read() === key`. When the value changes, only the bindings that asked about the
 * old or the new one run again, so choosing another row of a list updates two rows and not all.
 */
export function selector(read: () => unknown): (key: unknown) => boolean {
  const readers: Source = {};
  /** Gives `NaN`, which equals no key, where `read` throws. */
  const attempt = (): unknown => {
    try {
      return read();
    } catch {
      return NaN;
    }
  };
  let selected: unknown;

  // This effect is older than the bindings that ask, so it runs before them.
  const follow = (): void => {
    const before = selected;
    const now = (selected = attempt());
    const failed = Number.isNaN(now);
    for (let link: Comparison | undefined = readers.next_; link; link = link.next_) {
      const hasNewAnswer = (link.key_ === before) !== (link.key_ === now);
      if (failed || hasNewAnswer) mark(link.reader_, DIRTY);
    }
  };
  bind(follow);

  return (key) => {
    // A derived value cannot wait for the effect above, since it may be read straight after a write.
    const isEffect = (observer as Effect | undefined)?.order_ !== undefined;
    const hasAsked = readers.next_?.reader_ === observer;
    if (!isEffect || hasAsked || untrack(attempt) !== selected) return read() === key;
    track(readers);
    (readers.next_ as Comparison).key_ = key;
    return selected === key;
  };
}
