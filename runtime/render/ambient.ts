import { AsyncLocalStorage } from "node:async_hooks";

/**
 * The context of async code: the page and, on a server, the request. They share one storage, since each storage slows
 * every promise.
 */
export const ambient = new AsyncLocalStorage<object | undefined>();

/** Runs `work` apart from the page and the request that happen to set it off, as a build would. */
export function detached<T>(work: () => T): T {
  return ambient.run(undefined, work);
}
