import type { Component } from "../browser/frame.ts";
import { hydrate, startIslands } from "../browser/islands.ts";
import { dispose, runWith } from "../reactive/graph.ts";
import { createOwner, onDispose, type Owner } from "../reactive/owner.ts";

/** The comment that opens an island. */
export interface Owned extends ChildNode {
  owner_?: Owner;
}

/** Makes components known without starting any. Each of their islands gets an owner, so that it can end alone. */
export function register(table: Record<string, Component>): void {
  for (const [key, component] of Object.entries(table)) {
    table[key] = (frame, ...rest) => {
      const own = ((frame.first_ as Owned).owner_ = createOwner());
      onDispose(() => dispose(own));
      runWith(own, () => component(frame, ...rest));
    };
  }
  hydrate(table, new Comment());
}

export function startPage(): void {
  // A level of the route is an island without a name, which only starts those inside it.
  register({ "": startIslands });
  hydrate({});
}
