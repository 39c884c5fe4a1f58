// Which row of a list becomes which, and which of them can stay where they are.

/** For each new key, its position among the old ones, or -1. No position is given twice. */
export function findOrigins(before: readonly unknown[], keys: readonly unknown[]): number[] {
  // A swap or an edit leaves most rows where they are, and those need no look-up.
  const staysPut = (index: number): boolean => before.length === keys.length && before[index] === keys[index];
  const firstWithKey = new Map<unknown, number | undefined>();
  const nextWithSameKey = Array<number | undefined>(before.length);
  for (let index = before.length; index--;) {
    if (staysPut(index)) continue;
    nextWithSameKey[index] = firstWithKey.get(before[index]);
    firstWithKey.set(before[index], index);
  }
  return keys.map((key, index) => {
    if (staysPut(index)) return index;
    const origin = firstWithKey.get(key) ?? -1;
    if (origin >= 0) firstWithKey.set(key, nextWithSameKey[origin]);
    return origin;
  });
}

/** The positions of a longest increasing subsequence, negative values left out. */
export function longestRisingRun(values: readonly number[]): number[] {
  /** For each length, the position at which the run of that length with the lowest end stops. */
  const ends: number[] = [];
  const predecessors = values.map((value, position) => {
    if (value < 0) return undefined;
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]!]! < value) low = middle + 1;
      else high = middle;
    }
    ends[low] = position;
    return ends[low - 1];
  });
  for (let index = ends.length; index-- > 1;) ends[index - 1] = predecessors[ends[index]!]!;
  return ends;
}
