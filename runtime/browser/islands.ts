import { bind } from "../reactive/effects.ts";
import { untrack } from "../reactive/graph.ts";
import { hasPayloads, scan, type Component, type Frame, type Place } from "./frame.ts";

let components: Record<string, Component>;

/** Starts the interactive components that static markup has put into a frame. One that throws stops no other. */
export function startIslands(frame: Frame): void {
  // `map` is smaller than `forEach`, and this is in every script.
  frame.islands_?.map((island) =>
    bind(() =>
      untrack(() => components[island.label_!.slice(1)]!(island, (hasPayloads && island.payload_!.props) || {}, {})),
    ),
  );
}

/** Starts the islands that stand before `place`, and leaves the rest to `startIslands`. */
export function startIslandsBefore({ islands_: waiting = [] }: Frame, place: Place): void {
  const precedes = (island: Frame): unknown =>
    (place as Frame).first_.compareDocumentPosition(island.first_) & Node.DOCUMENT_POSITION_PRECEDING;
  startIslands({ islands_: waiting.splice(0, waiting.filter(precedes).length) } as Frame);
}

/** Makes components known, by the keys in their islands' labels, without starting any. */
export function register(table: Record<string, Component>): void {
  components = { ...components, ...table };
}

/** Makes the prerendered page interactive, where no router does. */
export function hydrate(table: Record<string, Component>): void {
  components = table;
  startIslands(scan(document));
}
