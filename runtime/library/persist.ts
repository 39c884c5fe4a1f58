import { bindLate } from "../reactive/effects.ts";
import { alike, type Fields } from "./copy.ts";
import { dataKeys, restore, storedText } from "./stored-form.ts";

/** Keeps `text` under the first free one of `key:unreadable`, `key:unreadable:2`, … Throws if there is no room. */
function setAside(key: string, text: string): void {
  for (let attempt = 1; ; attempt++) {
    const place = `${key}:unreadable${attempt > 1 ? `:${attempt}` : ""}`;
    if ((localStorage.getItem(place) ?? text) === text) return localStorage.setItem(place, text);
  }
}

/** Keeps a store in localStorage, and in step with the other tabs, for as long as the page lives. */
export function persist(store: Fields, initial: Fields, key: string): void {
  /** The store's text when it last agreed with the storage. A store that nobody has changed writes nothing. */
  let agreed: string | undefined;
  /** Stored text that was not taken over whole, and so must not be overwritten before it has been set aside. */
  let unreadable: string | null = null;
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

  const rescue = (): void => {
    if (unreadable !== null) setAside(key, unreadable);
    unreadable = null;
  };

  const load = (): void =>
    attempt(() => {
      const text = localStorage.getItem(key);
      if (text === seen) return;
      const { value_: value, whole_: whole } = restore((seen = text), initial);
      unreadable = whole ? null : text;
      for (const name of dataKeys(store)) if (!(name in value)) delete store[name];
      for (const name of dataKeys(value)) {
        try {
          // What has not changed keeps its identity, and so its DOM.
          if (name === "__proto__" || (name in store && alike(store[name], value[name]))) continue;
          store[name] = value[name];
        } catch {
          // Its validator threw, which the next line finds.
        }
        if (!alike(store[name], value[name])) unreadable = text;
      }
      agreed = storedText(store, initial);
      rescue();
    });

  load();
  addEventListener("storage", (event) => (event.key ?? key) === key && load());
  // A page in the back/forward cache gets no storage events.
  addEventListener("pageshow", load);
  bindLate(() =>
    attempt(() => {
      const text = storedText(store, initial);
      if (text === (agreed ??= text)) return;
      rescue();
      localStorage.setItem(key, text);
      agreed = seen = text;
    }),
  );
}
