// One call of a server function, as its generated setup sees it.
import type { Guard } from "../calls/types.ts";
import { encode, holdsData, isFields, type Fields } from "../calls/wire.ts";
import { runGuarded } from "../server/guards.ts";

type Run = (...args: unknown[]) => unknown;

export interface Instance {
  readonly run: Run;
  readonly state?: Fields;
}

/** Runs the part of a component's setup that one server function needs. */
export type Setup = (props: Fields, call: Call) => Instance | Promise<Instance>;

export interface ServerFunctionEntry {
  readonly setup: Setup;
  /** A setup that does less, for a request that brings these keys of the state. */
  readonly lean?: { readonly given: readonly string[]; readonly setup: Setup };
  /** The keys of `data` that browser code reads; `true` for all. */
  readonly shown?: readonly string[] | true;
  /** A returned plain object is also merged into the patch, as in moon-spa. */
  readonly mergesResult?: boolean;
}

/** The default export of a server module, by `kind:name`. */
export type ServerModule = Readonly<Record<string, ServerFunctionEntry>>;

export class Call {
  readonly #component: string;
  #data: Fields | undefined;
  readonly #assigned = new Set<string>();
  readonly #before = new Map<string, string>();
  #shown: ServerFunctionEntry["shown"] = [];

  constructor(component: string) {
    this.#component = component;
  }

  /** Stands for `server(…)`. The guards also run when another server function calls this one. */
  server(name: string): (run: Run, ...guards: Guard[]) => Run {
    return (run, ...guards) => {
      const call: Run =
        guards.length === 0
          ? async (...args) => run(...args)
          : (...args) => runGuarded(`${this.#component} ${name}`, guards, () => run(...args));
      return call;
    };
  }

  /** Stands for `load(…)`. */
  async load(place: string, run: () => unknown, ...guards: Guard[]): Promise<unknown> {
    return runGuarded(place, guards, run);
  }

  /** Notes assignments: one that restores setup's value is still news to the browser. */
  data(data: Fields): Fields {
    const note = (key: string | symbol): unknown => this.#assigned.add(String(key));
    this.#data = data;
    return new Proxy(data, {
      set: (target, key, value, receiver) => (note(key), Reflect.set(target, key, value, receiver)),
      deleteProperty: (target, key) => (note(key), Reflect.deleteProperty(target, key)),
    });
  }

  /** To be called between setup and the function. */
  watchData(shown: ServerFunctionEntry["shown"] = []): void {
    this.#shown = shown;
    this.#assigned.clear();
    for (const key of this.#shownKeys()) this.#before.set(key, this.#fingerprint(key));
  }

  changedData(): Fields {
    const changed = this.#shownKeys().filter(
      (key) => this.#assigned.has(key) || this.#before.get(key) !== this.#fingerprint(key),
    );
    return Object.fromEntries(changed.map((key) => [key, this.#data![key]]));
  }

  #shownKeys(): readonly string[] {
    if (!this.#data) return [];
    return this.#shown === true ? [...new Set([...Object.keys(this.#data), ...this.#assigned])] : this.#shown!;
  }

  #fingerprint(key: string): string {
    return JSON.stringify(encode(this.#data![key]));
  }
}

/** Puts sent values in the place of setup's. Setup's objects stay untouched: a module may share them between calls. */
export function layOver(state: Fields, sent: Fields): void {
  for (const key of Object.keys(sent)) {
    const field = Object.getOwnPropertyDescriptor(state, key);
    if (!field || holdsData(state, key)) state[key] = withBehaviour(sent[key], field?.value, new Set());
  }
}

/** Gives a sent object the getters and methods that its counterpart from setup has. */
function withBehaviour(sent: unknown, original: unknown, seen: Set<unknown>): unknown {
  if (!isFields(sent) || !isFields(original) || seen.has(sent)) return sent;
  seen.add(sent);
  for (const [key, field] of Object.entries(Object.getOwnPropertyDescriptors(original))) {
    if (field.get || typeof field.value === "function") Object.defineProperty(sent, key, field);
    else if (Object.hasOwn(sent, key)) withBehaviour(sent[key], field.value, seen);
  }
  return sent;
}
