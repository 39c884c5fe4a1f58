import { AsyncLocalStorage } from "node:async_hooks";

/** What follows async code: the page and, on a server, the request. They share one storage, as each slows every promise. */
export const ambient = new AsyncLocalStorage<object | undefined>();
