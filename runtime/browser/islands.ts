import { bind } from "../reactive/effects.ts";
import { untrack } from "../reactive/graph.ts";
import { scan, type Component, type Frame } from "./frame.ts";

const components: Record<string, Component> = {};

/** Starts the interactive components that static markup has put into a frame. One that throws stops no other. */
export function startIslands(frame: Frame): void {
  frame.islands_?.forEach((island) =>
    bind(() => untrack(() => components[island.label_!.slice(1)]!(island, island.payload_!.props ?? {}, {}))),
  );
}

/** Makes components known, by the keys in their islands' labels, without starting any. */
export function register(table: Record<string, Component>): void {
  Object.assign(components, table);
}

/** Makes the prerendered page interactive. */
export function hydrate(table: Record<string, Component>): void {
  register(table);
  startIslands(scan(document));
}
