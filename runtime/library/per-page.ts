// One process renders many pages, and its modules load once. So what a module holds is kept apart for each page.
import { flatState } from "../reactive/flat.ts";
import { inBrowser } from "../shared/environment.ts";
import { pageScope } from "../shared/page-scope.ts";
import { copy } from "./copy.ts";

/** A getter for the current page's instance. What runs outside any page has an instance too. */
export function perPage<T>(make: () => T): () => T {
  const instances = new WeakMap<object, T>();
  return () => {
    const page = pageScope() ?? instances;
    if (!instances.has(page)) instances.set(page, make());
    return instances.get(page)!;
  };
}

/** An object that stands for each page's own copy of `original`. Writes made outside any page go to the original. */
export function copiedPerPage<T extends object>(original: T, activate: (fields: T) => T): T {
  const current = perPage(() => activate(pageScope() ? copy(original) : original));
  const blank = (Array.isArray(original) ? [] : {}) as T;
  return new Proxy(blank, {
    get: (_, key) => Reflect.get(current(), key),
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
  return inBrowser || pageScope() ? flatState(fields) : copiedPerPage(fields, ownCells);
}

/** The cells pass their writes on to `fields`, so that it stays plain data that can be copied. */
function ownCells<T extends object>(fields: T): T {
  return new Proxy(flatState({ ...fields }), {
    set: (live, key, value) => Reflect.set(fields, key, value) && Reflect.set(live, key, value),
  });
}
