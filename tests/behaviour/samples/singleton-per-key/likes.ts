import { signal } from "lspa";

const cells = new Map<string, { value: number }>();

export function likesOf(id: string) {
  if (!cells.has(id)) cells.set(id, signal(0));
  return cells.get(id)!;
}
