import { reactive as deep } from "../reactive/deep.ts";
import { memo } from "../reactive/derived.ts";
import { inBrowser } from "../shared/environment.ts";
import { pageScope } from "../shared/page-scope.ts";
import { cells, copiedPerPage, perPage } from "./per-page.ts";

export interface Signal<T> {
  value: T;
}

export interface Derived<T> {
  readonly value: T;
}

export type Ref<T = HTMLElement> = Signal<T | null>;

/** A reactive cell. Only assigning to `.value` is a change; for changes inside an object, use `reactive`. */
export function signal<T>(value: T): Signal<T> {
  return cells({ value });
}

/** Makes a plain object, array, `Map` or `Set` reactive at any depth, as `state` is. */
export function reactive<T extends object>(object: T): T {
  return inBrowser || pageScope() ? deep(object) : copiedPerPage(object, deep);
}

/** Outside any page, state is plain data, so nothing would tell a cached value that it is stale. */
function memoPerPage<T>(compute: () => T): () => T {
  const current = perPage(() => (pageScope() ? memo(compute) : compute));
  return () => current()();
}

/** A value computed from reactive data. It is cached, and computed again only when it is read after a change. */
export function derived<T>(compute: () => T): Derived<T> {
  const read = inBrowser ? memo(compute) : memoPerPage(compute);
  return {
    get value() {
      return read();
    },
  };
}

/** A cell for `l-ref`: the element while it is mounted, and `null` before and after. */
export function ref<T = HTMLElement>(): Ref<T> {
  return signal<T | null>(null);
}
