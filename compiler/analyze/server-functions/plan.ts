// What a server function needs from the browser, and what of setup runs for it.
import type { Node, ObjectProperty } from "oxc-parser";
import type { CallPlan } from "../../../runtime/calls/calls.ts";
import { initializerOf } from "../script/declarations.ts";
import type { ComponentModel, ServerFunction } from "../script/model.ts";
import { isFunction, unwrap, holds } from "../../syntax/nodes.ts";
import { namesExport } from "./personal.ts";
import { ALL, literalOf, ServerSlice } from "./slice.ts";

export interface ServerPlan {
  /** What the browser sends. */
  readonly call: CallPlan;
  /** The slice of setup for a request that may lack any key of the state. */
  readonly full: ServerSlice;
  /** The slice for a request that has the `given` keys, as the browser's do. It is `full` if there are none. */
  readonly lean: ServerSlice;
  readonly given: readonly string[];
}

/** The globals that an initial value may use and still be computed on the server, which has no `window`. */
const PORTABLE_GLOBALS = new Set([
  "undefined",
  "NaN",
  "Infinity",
  "Array",
  "Date",
  "Map",
  "Set",
  "Math",
  "Number",
  "BigInt",
]);

export function planServerFunction(model: ComponentModel, { declaration, kind }: ServerFunction): ServerPlan {
  const { state } = model.containers;
  const literal = literalOf(state) ?? new Map<string, ObjectProperty>();
  const seeds = new Map([...literal.keys()].map((key) => [key, new ServerSlice(model).seed("state", key)]));
  const hasBehaviour = (key: string): boolean => holds(literal.get(key)!, isFunction) && !seeds.get(key)!.runsLoad;
  const isConstant = (key: string): boolean =>
    seeds.get(key)!.links.every(({ binding, name }) => !binding && PORTABLE_GLOBALS.has(name)) &&
    !holds(literal.get(key)!, isFunction);
  const isGiven = (key: string): boolean => literal.has(key) && !isConstant(key) && !hasBehaviour(key);

  // The answer holds the whole state, as far as that costs nothing, and no key that the function merely could assign.
  const slice = (given: typeof isGiven | undefined, isWanted: (key: string) => boolean): ServerSlice => {
    const made = new ServerSlice(model, given).need(declaration).withEffects();
    for (const key of literal.keys()) if (!made.assigned.has(key) && isWanted(key)) made.seed("state", key);
    return made.withEffects();
  };
  const lean = slice(isGiven, isConstant);
  const given = [...lean.read].filter((key) => isGiven(key) && !lean.seeded.state.has(key));
  const full = given.length === 0 ? lean : slice(undefined, isConstant);

  const { read, assigned, seeded, props } = lean;
  const isSeeded = (key: string): boolean => seeded.state.has(key) || seeded.state.has(ALL);
  const holdsData = (key: string): boolean => !literal.has(key) || !isFunction(literal.get(key)!.value);
  const sent = [...new Set([...read, ...[...assigned].filter(isSeeded)])].filter(holdsData);
  const assigns = read.has(ALL) ? [] : [...assigned].filter((key) => !sent.includes(key));
  const call: CallPlan = {
    ...(kind === "lifecycle" && { kind }),
    ...(props.size > 0 && { props: props.has(ALL) || [...props] }),
    ...(sent.length > 0 && { state: read.has(ALL) || sent }),
    ...(assigns.length > 0 && { assigns }),
    ...(full.links.some((link) => namesExport(link, "lspa", "route")) && { route: true }),
  };
  return { call, full, lean, given };
}

/** The expression or declaration that stands for the function itself, inside any `server(…)`. */
export function writtenFunction({ call, declaration }: ServerFunction): Node {
  return unwrap(call?.arguments[0] ?? initializerOf(declaration) ?? declaration.node!);
}
