import { cacheGetters, reactive, toRaw } from "../reactive/deep.ts";
import { runWith, track, trigger, untrack, type Source } from "../reactive/graph.ts";
import { checkWrite } from "../reactive/template-guard.ts";
import { inBrowser } from "../shared/environment.ts";
import { pageScope } from "../shared/page-scope.ts";
import { copy, type Fields } from "./copy.ts";
import { copiedPerPage, perPage } from "./per-page.ts";
import { persist } from "./persist.ts";
import { useInstances } from "./stored-instances.ts";

/** Judges an assignment: `false` rejects it, `true` or nothing accepts it, and any other result is stored instead. */
export type Validator<Value> = (now: Value, before: Value) => Value | boolean | void;

export interface StoreOptions<State> {
  /** The localStorage key under which the store is kept, and shared between tabs. */
  persist?: string;
  validators?: { [Key in keyof State]?: Validator<State[Key]> };
}

function validate(fields: Fields, key: string, validator: Validator<unknown>): void {
  let value = fields[key];
  const readers: Source = {};
  const set = (next: unknown): void => {
    checkWrite();
    const before = value;
    const verdict = untrack(() => validator(next, reactive(before)));
    if (verdict !== false) value = toRaw(verdict === true || verdict === undefined ? next : verdict);
    // Readers are notified of a rejected value too, so that a field with `i-model` drops what was typed.
    if (!Object.is(value, before) || !Object.is(value, toRaw(next))) trigger(readers);
  };
  set.validated_ = true;
  Object.defineProperty(fields, key, { get: () => (track(readers), value), set, enumerable: true, configurable: true });
}

type Options = StoreOptions<Fields>;

function activate(fields: Fields, validators: Options["validators"]): Fields {
  cacheGetters(fields);
  for (const [key, validator] of Object.entries(validators ?? {})) if (validator) validate(fields, key, validator);
  return reactive(fields);
}

const persistedInTab = /* @__PURE__ */ new Map<string | undefined, Fields>();
const persistedInPage = /* @__PURE__ */ perPage(() => new Map<string | undefined, Fields>());

function configuredStore(defaults: Fields, { persist: key, validators }: Options): Fields {
  const persisted = inBrowser ? persistedInTab : persistedInPage();
  let fields = persisted.get(key);
  if (fields) return fields;
  fields = inBrowser
    ? activate(copy(defaults), validators)
    : copiedPerPage(defaults, (own) => activate(own, validators));
  if (key && inBrowser) {
    useInstances();
    persist(fields, () => copy(defaults), key);
  }
  if (key && (inBrowser || pageScope())) persisted.set(key, fields);
  return fields;
}

/**
 * Reactive state for all components of a page: export it from a module, and use it like `state`.
 * At build time each page has its own copy. Calls with the same `persist` key give the same store.
 */
export function store<State extends object>(initial: State, options?: NoInfer<StoreOptions<State>>): State {
  if (inBrowser && !options) return plainStore(initial);
  const fields = copy(initial as Fields);
  // A store has no owner, since it outlives the component that makes it.
  return runWith(undefined, () => configuredStore(fields, (options ?? {}) as Options)) as State;
}

/** The bundler puts this in the place of a `store` that is given no options. */
export function plainStore<State extends object>(initial: State): State {
  const fields = copy(initial as Fields);
  return runWith(undefined, () => reactive(cacheGetters(fields))) as State;
}

/** The same for an initial value that is a literal: it has no getters, and no other code holds a part of it. */
export function literalStore(initial: Fields): Fields {
  return reactive(initial);
}

/** The bundler puts this in the place of a `store` whose initial value is a literal, and whose one option is `persist`. */
export function persistedLiteral(makeInitial: () => Fields, { persist: key }: Options): Fields {
  const fields = persistedInTab.get(key) ?? reactive(makeInitial());
  if (key && !persistedInTab.has(key)) {
    persistedInTab.set(key, fields);
    runWith(undefined, () => persist(fields, makeInitial, key));
  }
  return fields;
}
