import { bindLate } from "../reactive/effects.ts";
import type { Fields } from "./copy.ts";
import { areStoredAlike, dataKeys, restore, storedText } from "./stored-form.ts";

/** Keeps a store in localStorage, and in step with the other tabs, for as long as the page lives. */
export function persist(store: Fields, makeInitial: () => Fields, key: string): void {
  const initial = makeInitial();
  /** The store's text when it last agreed with the storage. A store that nobody has changed writes nothing. */
  let agreed: string | undefined;
  /** Stored text that was not taken over whole, and so must not be overwritten before it has been set aside. */
  let unreadable: string | null = null;
  /** The stored text as it was last read or written. */
  let seen: string | null | undefined;
  let warned = false;

  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!warned) console.warn(`The store "${key}" works, but cannot be kept in localStorage.`, error);
      warned = true;
    }
  };

  /** Keeps `unreadable` under the first free one of `key:unreadable`, `key:unreadable:2`, … Throws if there is no room. */
  const setAside = (): void => {
    for (let number = 1; unreadable !== null; number++) {
      const place = `${key}:unreadable${number > 1 ? `:${number}` : ""}`;
      if ((localStorage.getItem(place) ?? unreadable) === unreadable) {
        localStorage.setItem(place, unreadable);
        unreadable = null;
      }
    }
  };

  const load = (): void =>
    attempt(() => {
      const text = localStorage.getItem(key);
      if (text === seen) return;
      seen = text;
      unreadable = null;
      const value = restore(text, makeInitial, () => (unreadable = text));
      for (const name of dataKeys(store)) if (!Object.hasOwn(value, name)) delete store[name];
      for (const name of dataKeys(value)) {
        try {
          // What has not changed keeps its identity, and so its DOM.
          if (name === "__proto__" || (name in store && areStoredAlike(store[name], value[name]))) continue;
          store[name] = value[name];
        } catch {
          // Its validator threw, which the next line finds.
        }
        if (!areStoredAlike(store[name], value[name])) unreadable = text;
      }
      agreed = storedText(store, initial);
      setAside();
    });

  load();
  addEventListener("storage", (event) => (event.key ?? key) === key && load());
  // A page in the back/forward cache gets no storage events.
  addEventListener("pageshow", load);
  bindLate(() =>
    attempt(() => {
      const text = storedText(store, initial);
      if (text === (agreed ??= text)) return;
      setAside();
      localStorage.setItem(key, text);
      agreed = seen = text;
    }),
  );
}
