// One process renders many pages, and its modules load once. So what a module holds is kept apart for each page.
import { flatState } from "../reactive/flat.ts";
import { runWith } from "../reactive/graph.ts";
import { inBrowser } from "../shared/environment.ts";
import { pageScope } from "../shared/page-scope.ts";
import { copy } from "./copy.ts";

/** A getter for the current page's instance. What runs outside any page has an instance too. */
export function perPage<T>(make: () => T): () => T {
  const instances = new WeakMap<object, T>();
  return () => {
    const page = pageScope() ?? instances;
    if (!instances.has(page)) instances.set(page, runWith(undefined, make));
    return instances.get(page)!;
  };
}

/**
 * An object that stands for each page's own copy of `original`, made reactive by `activate`.
 * Outside any page it stands for the original, so what a module writes as it loads is what all pages start with.
 */
export function copiedPerPage<T extends object>(original: T, activate: (fields: T) => T): T {
  const current = perPage(() => (pageScope() ? activate(copy(original)) : original));
  const blank = (Array.isArray(original) ? [] : {}) as T;
  return new Proxy(blank, {
    get(_, key) {
      const value: unknown = Reflect.get(current(), key);
      const isCollection = original instanceof Map || original instanceof Set;
      return isCollection && typeof value === "function" && key !== "constructor" ? value.bind(current()) : value;
    },
    set: (_, key, value) => Reflect.set(current(), key, value),
    has: (_, key) => key in current(),
    deleteProperty: (_, key) => Reflect.deleteProperty(current(), key),
    ownKeys: () => Reflect.ownKeys(current()),
    getPrototypeOf: () => Reflect.getPrototypeOf(original),
    getOwnPropertyDescriptor(_, key) {
      const field = Reflect.getOwnPropertyDescriptor(current(), key);
      // A proxy may call a property fixed only if it is so on its target, as an array's length is.
      return field && { ...field, configurable: !Object.hasOwn(blank, key) };
    },
  });
}

/** Makes each key a reactive cell, whose value is held as it is. */
export function cells<T extends object>(fields: T): T {
  return inBrowser || pageScope() ? flatState(fields) : copiedPerPage(fields, flatState);
}
