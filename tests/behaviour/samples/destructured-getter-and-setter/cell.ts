import { signal } from "lspa";

export function createCell(initial: number) {
  const cell = signal(initial);
  return { get: () => cell.value, set: (value: number) => void (cell.value = value) };
}
