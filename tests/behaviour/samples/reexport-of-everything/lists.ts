export function append(list: string[], item: string) {
  list.push(item);
}
