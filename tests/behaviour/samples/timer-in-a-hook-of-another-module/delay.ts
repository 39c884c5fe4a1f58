import { signal } from "lspa";

export function useDelayed(text: string) {
  const shown = signal("");
  setTimeout(() => (shown.value = text), 5);
  return shown;
}
