export function memoize(work: (n: number) => number) {
  const known = new Map<number, number>();
  return (n: number) => known.get(n) ?? known.set(n, work(n)).get(n);
}
