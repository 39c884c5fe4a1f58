import { runWith } from "./graph.ts";
import { createOwner, owner, setOwner, type Owner } from "./owner.ts";

/** Wraps a component so that what it provides reaches its own content only. It ends with the owner around it. */
export function scoped<Args extends unknown[], T>(component: (...args: Args) => T): (...args: Args) => T {
  return (...args) => runWith({ ...createOwner(), ...owner }, () => component(...args));
}

export function currentOwner(): Owner | undefined {
  return owner;
}

/** Stands around each `await` of an async setup, so that the hooks after it still know their component. */
export function resume<T>(resumed: Owner | undefined, awaited: T): T {
  setOwner(resumed);
  queueMicrotask(() => setOwner(undefined));
  return awaited;
}
