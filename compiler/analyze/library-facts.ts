/**
 * What using a piece of code means for what ships.
 * - `live`: its value may change, or differ in the browser. A component that ships anyway must bind it.
 * - `cell`: it makes a reactive value. Made at the top of a module, that is a store.
 * - `store`: others may change it, so a component whose template reads it ships.
 * - `hook`: it starts something in the browser, so a component whose setup calls it ships.
 * - `updates`: it needs to know when its component's DOM changes.
 * - `library`: it needs its component to have an owner of its own.
 * - `writes`: it assigns to something, so a template that calls it is checked as it runs.
 * - `server`: it reaches server-only code. `load`: it reaches a result of `load`.
 */
export type Fact =
  | "live"
  | "cell"
  | "store"
  | "hook"
  | "updates"
  | "library"
  | "writes"
  | "server"
  | "load"
  | `${"prop" | "data" | "provide" | "inject"}:${string}`;

const CELL: readonly Fact[] = ["live", "cell"];
const STORE: readonly Fact[] = ["live", "store"];
const HOOK: readonly Fact[] = ["live", "cell", "hook"];

const BY_EXPORT: Readonly<Record<string, readonly Fact[]>> = {
  signal: CELL,
  reactive: CELL,
  ref: CELL,
  task: HOOK,
  form: CELL,
  worker: HOOK,
  debounce: HOOK,
  derived: [],
  createContext: [],
  provide: [],
  inject: [],
  store: STORE,
  theme: STORE,
  caught: STORE,
  effect: HOOK,
  watch: HOOK,
  onChange: HOOK,
  onMount: HOOK,
  onCleanup: HOOK,
  onBeforeUpdate: [...HOOK, "updates"],
  resource: HOOK,
  socket: HOOK,
  live: HOOK,
  hover: HOOK,
};

/** The router patches these into static markup. */
const PRERENDERED_ROUTE_KEYS = new Set(["path", "base", "params", "meta"]);

/** The built-in components that a function of the runtime goes around, on both sides. */
export const WRAPPERS: Readonly<Record<string, string>> = { "lspa/ui/ErrorBoundary.lspa": "errorBoundary" };

/** For a use of `name.path` from `lspa`. */
export function libraryFacts(name: string, path: readonly string[]): readonly Fact[] {
  if (name === "route") return PRERENDERED_ROUTE_KEYS.has(path[0]!) ? ["live"] : STORE;
  if (name === "*") return [...HOOK, "store", "updates", "library"];
  return [...(Object.hasOwn(BY_EXPORT, name) ? BY_EXPORT[name]! : (["live"] as const)), "library"];
}
