/** The positions of a longest increasing subsequence, negative values left out. */
export function longestRisingRun(values: readonly number[]): number[] {
  /** For each length, the position at which the run of that length with the lowest end stops. */
  const ends: number[] = [];
  const predecessors: (number | undefined)[] = [];
  values.forEach((value, position) => {
    let low = 0;
    for (let high = value < 0 ? 0 : ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]!]! < value) low = middle + 1;
      else high = middle;
    }
    predecessors.push(ends[low - 1]);
    if (value >= 0) ends[low] = position;
  });
  for (let at = ends.length; at-- > 1;) ends[at - 1] = predecessors[ends[at]!]!;
  return ends;
}
