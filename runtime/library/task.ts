import { untrack } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { inBrowser } from "../shared/environment.ts";
import { cells } from "./per-page.ts";
import { toError } from "./to-error.ts";

export interface TaskOptions<T> {
  onStart?: () => unknown;
  /** Called with the result of a call that succeeded. */
  onFinish?: (value: T) => unknown;
  onError?: (error: Error) => unknown;
}

export interface Task<Args extends unknown[], T> {
  /** Aborts the call before, and starts another. Gives `undefined` if this one fails or is aborted in turn. */
  readonly run: (...args: Args) => Promise<T | undefined>;
  readonly cancel: () => void;
  readonly pending: boolean;
  /** The result of the last call that succeeded. */
  readonly value: T | undefined;
  /** Why the last call failed. A thrown value that is no `Error` is its `cause`. */
  readonly error: Error | undefined;
}

/** An async call with reactive progress. Running it again, or unmounting, aborts the call before through `signal`. */
export function task<Args extends unknown[], T>(
  work: (signal: AbortSignal, ...args: Args) => T | Promise<T>,
  { onStart, onFinish, onError }: TaskOptions<T> = {},
): Task<Args, T> {
  let running: AbortController | undefined;
  let unmounted = false;

  const cancel = (): void => {
    running?.abort();
    running = undefined;
    self.pending = false;
  };

  const run = async (...args: Args): Promise<T | undefined> => {
    if (unmounted) return;
    running?.abort();
    self.pending = true;
    self.error = undefined;
    // The browser will make the same call, so the page is prerendered as waiting for it.
    if (!inBrowser) return;
    const { signal } = (running = new AbortController());
    const settle = (): boolean => {
      if (!signal.aborted) [running, self.pending] = [undefined, false];
      return !signal.aborted;
    };
    let value: T;
    try {
      value = await untrack(() => (onStart?.(), work(signal, ...args)));
    } catch (thrown) {
      if (!settle()) return;
      self.error = toError(thrown);
      onError?.(self.error);
      return;
    }
    if (!settle()) return;
    self.value = value;
    onFinish?.(value);
    return value;
  };

  const self = cells({
    run,
    cancel,
    pending: false,
    value: undefined as T | undefined,
    error: undefined as Error | undefined,
  });
  onDispose(() => ((unmounted = true), cancel()));
  return self;
}
