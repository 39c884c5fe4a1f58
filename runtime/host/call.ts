// One call of a server function, as its generated setup sees it.
import { types } from "node:util";
import type { Guard } from "../calls/types.ts";
import { fingerprint, holdsData, isFields, type Fields } from "../calls/wire.ts";
import type { RenderContext } from "../render/page.ts";
import { pick, type Reads } from "../render/pick.ts";
import { runGuarded } from "../server/guards.ts";

type Run = (...args: unknown[]) => unknown;

interface ServerSetupResult {
  readonly run: Run;
  readonly state?: Fields;
  readonly data?: Fields;
}

/** Runs the part of a component's setup that one server function needs. */
export type Setup = (
  props: Fields,
  context: RenderContext,
  call: Call,
) => ServerSetupResult | Promise<ServerSetupResult>;

export interface ServerFunctionEntry {
  readonly setup: Setup;
  /** A setup that does less, for a request that brings these keys of the state. */
  readonly lean?: { readonly given: readonly string[]; readonly setup: Setup };
  /** What browser code reads of `data`. */
  readonly shown?: Reads;
  /** A returned plain object is also merged into the patch, as in moon-spa. */
  readonly mergesResult?: boolean;
  /** The function's guards that need nothing from setup. One of them may raise the limit on the body. */
  readonly guards?: () => readonly unknown[];
}

/** The default export of a server module, by `kind:name`. */
export type ServerModule = Readonly<Record<string, ServerFunctionEntry>>;

/** Stands for `server(…)`, and for a `load`'s function. The guards also run when one server function calls another. */
export function guarded(name: string, run: Run, ...guards: Guard[]): Run {
  return guards.length === 0
    ? async (...args) => run(...args)
    : (...args) => runGuarded(name, guards, () => run(...args));
}

/** A copy to write to, since a module may share the object between requests. A store is this request's own already. */
export function ownCopy(object: Fields): Fields {
  const isShared = isFields(object) && !types.isProxy(object);
  return isShared ? Object.defineProperties({}, writable(Object.getOwnPropertyDescriptors(object))) : object;
}

export class Call {
  #assigned: Set<string> | undefined;

  own(object: Fields): Fields {
    return ownCopy(object);
  }

  /** Notes assignments to `data`: one that restores setup's value is still news to the browser. */
  track(data: Fields): Fields {
    return new Proxy(data, {
      set: (target, key, value, receiver) => {
        this.#assigned?.add(String(key));
        return Reflect.set(target, key, value, receiver);
      },
      deleteProperty: (target, key) => {
        this.#assigned?.add(String(key));
        return Reflect.deleteProperty(target, key);
      },
    });
  }

  /**
   * Starts to watch `data`. Returns a function that gives what has changed since, among the fields that the browser
   * reads.
   */
  watch(data: Fields, shown: Reads): () => Fields {
    const assigned = (this.#assigned ??= new Set<string>());
    const visible = (): Fields => pick({ ...data }, shown) as Fields;
    const before = new Map(Object.entries(visible()).map(([key, value]) => [key, fingerprint(value)]));
    const isShown = (key: string): boolean => shown === true || Object.hasOwn(shown, key) || "*" in shown;
    return () => {
      const after = visible();
      const isChanged = (key: string): boolean => assigned.has(key) || before.get(key) !== fingerprint(after[key]);
      const keys = [...new Set([...Object.keys(after), ...assigned])].filter((key) => isShown(key) && isChanged(key));
      return Object.fromEntries(keys.map((key) => [key, after[key]]));
    };
  }
}

function writable(fields: PropertyDescriptorMap): PropertyDescriptorMap {
  for (const field of Object.values(fields))
    Object.assign(field, { configurable: true }, "value" in field && { writable: true });
  return fields;
}

/** Puts sent values in the place of setup's. Setup's objects stay untouched: a module may share them between calls. */
export function overlayState(state: Fields, sent: Fields): void {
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
