// Owners tie whatever a piece of the page starts to that piece's lifetime.
// Throughout the runtime, a property whose name ends in `_` is private, and is renamed in the bundle.
import { inBrowser } from "../shared/environment.ts";
import type { Observer } from "./graph.ts";

/** An inner owner starts as a copy of the outer, so every field but `cleanups_` is inherited. */
export interface Owner {
  /** Functions to call, and observers to stop. */
  cleanups_: (Observer | (() => void))[];
  /** Takes the errors of bindings and effects. */
  catch_?: (error: unknown) => void;
  /** Provided values. Replace the map, never change it. */
  context_?: ReadonlyMap<unknown, unknown>;
}

export let owner: Owner | undefined;
/** The effect or derived value that is running. Whatever is read subscribes it. */
export let observer: Observer | undefined;

/** Until something makes an owner there is none to keep track of, and the bundler drops the code for that. */
let hasOwners = !inBrowser;

export function setOwner(next: Owner | undefined): void {
  owner = next;
}

/** Runs `work` under `nextOwner`. What it reads is tracked only if `reader` is given. */
export function runWith<T>(nextOwner: Owner | undefined, work: () => T, reader?: Observer): T {
  const outerOwner = owner;
  const outerObserver = observer;
  if (hasOwners) owner = nextOwner;
  observer = reader;
  try {
    return work();
  } finally {
    if (hasOwners) owner = outerOwner;
    observer = outerObserver;
  }
}

/** A new owner inside the current one. The caller must dispose of it. */
export function createOwner(): Owner {
  hasOwners = true;
  return { ...owner, cleanups_: [] };
}

export function onDispose(cleanup: Observer | (() => void)): void {
  owner?.cleanups_.push(cleanup);
}

/** Gives an error to the nearest error boundary, or else reports it. */
export function fail(error: unknown, where: Owner | undefined): void {
  ((hasOwners && where?.catch_) || reportError)(error);
}
