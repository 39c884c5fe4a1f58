import { track, trigger, type Source } from "./graph.ts";
import { checkWrite } from "./template-guard.ts";

/** Makes each key reactive, in place. Enough for state that holds only primitives, and far smaller than the proxy. */
export function flatState<T extends object>(state: T): T {
  for (const key in state) {
    let value = state[key];
    const readers: Source = {};
    Object.defineProperty(state, key, {
      get: () => (track(readers), value),
      set(next: typeof value) {
        checkWrite();
        if (!Object.is(value, (value = next))) trigger(readers);
      },
    });
  }
  return state;
}
