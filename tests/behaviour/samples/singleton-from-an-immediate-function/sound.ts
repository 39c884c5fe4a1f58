import { signal } from "lspa";

export const sound = (() => {
  const muted = signal(false);
  return { isMuted: () => muted.value, mute: () => (muted.value = true) };
})();
