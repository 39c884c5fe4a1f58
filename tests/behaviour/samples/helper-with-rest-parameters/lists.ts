export function clear(...lists: string[][]) {
  for (const list of lists) list.length = 0;
}
