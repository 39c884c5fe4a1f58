import { signal } from "lspa";

export function useToggle(initial: boolean) {
  const on = signal(initial);
  return [on, () => (on.value = !on.value)] as const;
}
