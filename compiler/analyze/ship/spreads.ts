// Whether an `l-spread` on an element may hold listeners, and whose they are.
import type { Expression } from "../../parse/tree.ts";
import { ANY, type HeapObject } from "../effects/heap.ts";
import { flowOf, type ShipContext } from "./context.ts";
import type { Plan } from "./plan.ts";

export interface SpreadListeners {
  /** Functions of the component's own, or ones that a child or a context has handed to it. */
  readonly areKnown: boolean;
  /** Code that the compiler cannot see has made the object. That is no reason to ship. */
  readonly arePossible: boolean;
  /** The props through which a parent may pass some. */
  readonly props: readonly string[];
}

export function listenersIn(context: ShipContext, plan: Plan, spread: Expression): SpreadListeners {
  const { heap, unitOf } = flowOf(context, plan).effects;
  const holders = [...unitOf(spread)!.value].flatMap((object) => [...heap.holders(object)]);
  const handlers = holders.flatMap(({ fields }) =>
    [...fields].flatMap(([key, { objects }]) =>
      typeof key === "string" && (key === ANY || key.startsWith("on")) ? [...objects] : [],
    ),
  );
  const sources = [...holders, ...handlers];
  const isFrom = (...origins: HeapObject["origin"][]): boolean =>
    sources.some(({ origin }) => origins.includes(origin));
  return {
    areKnown: handlers.some(({ kind }) => kind === "function") || isFrom("callback", "context"),
    arePossible: isFrom("unknown", "package", "module"),
    props: sources.flatMap(({ origin, path }) => (origin === "props" ? (path[0] ?? ANY) : [])),
  };
}
