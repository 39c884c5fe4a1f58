import { signal } from "lspa";

export function createCounter() {
  const count = signal(0);
  return {
    get count() {
      return count.value;
    },
    raise() {
      count.value++;
    },
  };
}
