// The parts of the runtime for deep state that a script leaves out unless some code can make use of them.
import { words } from "../../parse/words.ts";
import { ANY, type HeapObject, type Value } from "../effects/heap.ts";
import type { Access } from "../effects/trace.ts";

export const STATE_FEATURES = ["collections", "key lists", "reflection", "list methods"] as const;
export type StateFeature = (typeof STATE_FEATURES)[number];

/** The methods of arrays for which the runtime has code of its own. */
const LIST_METHODS = words("includes indexOf lastIndexOf shift unshift splice reverse");
const COLLECTION_METHODS = words("get has set add delete clear");

/** What these accesses to these objects need, if nothing else is done to them. */
export function featuresNeededBy(objects: Value, accesses: readonly Access[]): StateFeature[] {
  const holds = (test: (object: HeapObject) => boolean): boolean => [...objects].some(test);
  const calls = (names: ReadonlySet<string>): boolean =>
    holds(({ methods = [] }) => [...methods].some((name) => names.has(name)));
  const mayBeCollection = ({ kind, origin }: HeapObject): boolean =>
    kind === "map" || kind === "set" || origin === "load" || origin === "data";
  const computesKey = ({ type, object, key }: Access): boolean =>
    (type === "read" || type === "write") && key === ANY && object.kind !== "array";

  const reflects =
    accesses.some(computesKey) || holds(({ accessor, methods }) => accessor === "set" || !!methods?.has(ANY));
  const needs: Record<StateFeature, boolean> = {
    collections: holds(mayBeCollection) || calls(COLLECTION_METHODS),
    "key lists": reflects || accesses.some(({ type }) => type === "read all" || type === "copy"),
    reflection: reflects,
    "list methods": calls(LIST_METHODS),
  };
  return STATE_FEATURES.filter((feature) => needs[feature]);
}
