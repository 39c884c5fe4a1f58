// Which row of a list becomes which, and which of them can stay where they are.

/** For each new key, its position among the old ones, or -1. No position is given twice. */
export function findOrigins(before: readonly unknown[], keys: readonly unknown[]): number[] {
  const origins = keys.map(() => -1);
  let start = 0;
  let end = keys.length;
  let oldEnd = before.length;
  // Most changes leave most rows at their distance from the start or from the end, and those need no look-up.
  while (start < end && start < oldEnd && before[start] === keys[start]) origins[start] = start++;
  while (start < end && start < oldEnd && before[oldEnd - 1] === keys[end - 1]) origins[--end] = --oldEnd;
  if (start === end) return origins;

  const firstWithKey = new Map<unknown, number | undefined>();
  const nextWithSameKey = Array<number | undefined>(oldEnd);
  for (let index = oldEnd; index-- > start;) {
    const key = before[index];
    if (index < end && key === keys[index]) {
      origins[index] = index;
    } else {
      nextWithSameKey[index] = firstWithKey.get(key);
      firstWithKey.set(key, index);
    }
  }
  for (let index = start; index < end; index++) {
    const origin = origins[index]! < 0 ? firstWithKey.get(keys[index]) : undefined;
    if (origin !== undefined) firstWithKey.set(keys[index], nextWithSameKey[(origins[index] = origin)]);
  }
  return origins;
}

/** The positions of a longest increasing subsequence, negative values left out. */
export function longestRisingRun(values: readonly number[]): number[] {
  /** For each length, the position at which the run of that length with the lowest end stops. */
  const ends: number[] = [];
  const predecessors = values.map((value, position) => {
    if (value < 0) return -1;
    let high = ends.length;
    // In a list that has hardly changed, nearly every value extends the longest run.
    let low = high && values[ends[high - 1]!]! < value ? high : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]!]! < value) low = middle + 1;
      else high = middle;
    }
    ends[low] = position;
    return low ? ends[low - 1]! : -1;
  });
  for (let at = ends.length; at-- > 1;) ends[at - 1] = predecessors[ends[at]!]!;
  return ends;
}
