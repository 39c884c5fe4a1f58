const LIMIT = 100;

/** How often each guarded function has run since the page was last at rest. */
const runs = new Map<object, { name_: string; count_: number }>();

/** Wraps work that may write what it reads. Past the limit it throws instead, which ends the loop. */
export function guardAgainstLoops(name: string, work: () => void): () => void {
  return () => {
    if (!runs.size) queueMicrotask(() => runs.clear());
    const record = runs.get(work) ?? { name_: name, count_: 0 };
    runs.set(work, record);
    if (++record.count_ > LIMIT) {
      const looping = [...runs.values()].filter(({ count_ }) => count_ > LIMIT / 2).map(({ name_ }) => name_);
      throw Error(`An update loop was stopped. These keep changing what they read: ${looping.join(", ")}`);
    }
    work();
  };
}
