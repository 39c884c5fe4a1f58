export function rotate(list: string[]) {
  list.push(list.shift()!);
}
