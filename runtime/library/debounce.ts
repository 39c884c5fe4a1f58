import { onDispose } from "../reactive/owner.ts";
import { inBrowser } from "../shared/environment.ts";

export interface Debounced<Args extends unknown[]> {
  (...args: Args): void;
  /** Makes the waiting call now, if there is one. */
  readonly flush: () => void;
  readonly cancel: () => void;
}

export interface DebounceOptions {
  /** What becomes of a waiting call when the component unmounts. The default is `"cancel"`. */
  atUnmount?: "cancel" | "flush";
}

/** A function that calls `work`, with its latest arguments, once it has not been called for `ms` milliseconds. */
export function debounce<Args extends unknown[]>(
  work: (...args: Args) => unknown,
  ms: number,
  options?: DebounceOptions,
): Debounced<Args> {
  let waiting: Args | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let active = inBrowser;

  const cancel = (): void => {
    clearTimeout(timer);
    waiting = undefined;
  };
  const flush = (): void => {
    const args = waiting;
    cancel();
    if (args) work(...args);
  };
  const call = (...args: Args): void => {
    if (!active) return;
    cancel();
    waiting = args;
    timer = setTimeout(flush, ms);
  };

  onDispose(() => {
    active = false;
    (options?.atUnmount === "flush" ? flush : cancel)();
  });
  return Object.assign(call, { flush, cancel });
}
