// Two sent values may be different rows of one list, which the interpreter takes as one object. Each would then carry
// the fields that are read of the other. A second run, with a stand-in for each value, tells their reads apart.
import type { Node } from "oxc-parser";
import { findEffects } from "../effects/component.ts";
import { isCell } from "../effects/flow.ts";
import { type HeapObject, valueOf } from "../effects/heap.ts";
import type { StandInKey } from "../effects/machine.ts";
import { isWrite, summarize } from "../effects/trace.ts";
import type { BrowserCode } from "./browser-code.ts";
import { BrowserReads } from "./browser-reads.ts";
import { flowOf, type ShipContext } from "./context.ts";
import type { Parcel, Payload } from "./payload.ts";
import type { Plan } from "./plan.ts";

/** A parcel's value, and what is read of that. */
export interface ReadValue {
  readonly value: Parcel["value"];
  readonly reads: BrowserReads;
}

export function separateReads(
  context: ShipContext,
  plan: Plan,
  code: BrowserCode,
  payload: Payload,
): Map<Parcel, ReadValue> {
  const found = new Map(payload.parcels.map((parcel) => [parcel, { value: parcel.value, reads: payload.reads }]));
  const keys = new Map<Parcel, StandInKey>();
  for (const parcel of separableParcels(context, plan, payload)) {
    const { sent } = parcel;
    if (sent.kind !== "load") keys.set(parcel, sent.kind === "variable" ? sent.binding.name : sent.node);
  }
  if (keys.size === 0) return found;

  const effects = findEffects(plan.component, context.modules, new Set(keys.values()));
  for (const [{ value }, key] of keys) effects.standIn(key).isCell = [...value].some(isCell);
  const reads = new BrowserReads(effects.heap);
  for (const { key, span } of code.running) {
    const trace = effects.unitOf(key)?.trace;
    const { now, later } = summarize(trace ? [trace] : [], (node: Node) => code.cuts.has(node));
    for (const access of [...now, ...later]) reads.add(access, span);
  }
  for (const [snippet, ofChild] of plan.bindings.snippets) {
    const unit = effects.unitOf(snippet);
    for (const access of ofChild && unit ? reads.accessesOf(unit.value, ofChild) : []) reads.add(access, unit!.span);
  }
  for (const [parcel, key] of keys) found.set(parcel, { value: valueOf(effects.standIn(key)), reads });
  return found;
}

/** Those that share an object with another. After a write, one could lead into the other, so those stay together. */
function separableParcels(context: ShipContext, plan: Plan, { parcels, summary }: Payload): Parcel[] {
  if (parcels.length < 2) return [];
  const flow = flowOf(context, plan);
  const ofChildren = flow.writes.all.flatMap(({ byChild, access }) => (byChild ? access : []));
  const writes = [...summary.now, ...ofChildren].filter((access) => isWrite(access) && access.type !== "declare");
  const written = flow.locationsIn(writes);
  const writtenRoots = new Set(written.map(({ object }) => object.root));

  const counts = new Map<HeapObject, number>();
  for (const { objects } of parcels) for (const object of objects) counts.set(object, (counts.get(object) ?? 0) + 1);
  return parcels.filter(({ sent, objects }) => {
    const shared = [...objects].filter((object) => counts.get(object)! > 1);
    if (shared.length === 0) return false;
    const name = sent.kind === "variable" ? sent.binding.name : undefined;
    const isAssigned = written.some(({ object, key }) => object === flow.effects.setup && key === name);
    return !isAssigned && !shared.some((object) => isCell(object) || writtenRoots.has(object.root));
  });
}
