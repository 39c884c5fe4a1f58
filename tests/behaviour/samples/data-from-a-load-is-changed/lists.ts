export function removeLast(list: unknown[]) {
  list.pop();
}
