// Components also find each other through contexts and through the variables of modules. Each tells all others what
// it does with those.
import { type Flow, isCell, namesIn } from "../effects/flow.ts";
import type { HeapObject } from "../effects/heap.ts";
import { type Access, isRead, isWrite, type Summary, type Unit } from "../effects/trace.ts";
import type { Write } from "../effects/write-index.ts";
import { announce, flowOf, overlaps, type ShipContext } from "./context.ts";
import { changesLater, mayDiffer, readsChangingState } from "./liveness.ts";
import { isInteractive, type Plan, ships } from "./plan.ts";

/** A write to something that was there before the unit ran. */
export function isOutwardWrite(access: Access, unit: Unit): boolean {
  return isWrite(access) && access.type !== "declare" && !access.unlikely && access.object.unit !== unit;
}

/** A write by a timer, a listener or the like, to which setup has handed a function. */
export function isDeferred(flow: Flow, { unit, when, access, byChild }: Write): boolean {
  if (when !== "later" || unit.phase !== "setup" || byChild || !isOutwardWrite(access, unit)) return false;
  const { marks, laterMarks } = flow.summary(unit);
  return marks.has("outside") || laterMarks.has("outside");
}

/** The contexts whose values these accesses change, or call for an effect. */
export function contextsChangedBy(accesses: readonly Access[], isLater = false): string[] {
  const changesContext = (access: Access): boolean =>
    access.object.origin === "context" && (isWrite(access) || access.type === "call") && (isLater || !access.unlikely);
  return accesses.filter(changesContext).map(({ object }) => object.root.name!);
}

/** Announces the writes that follow from a component's code alone, wherever that runs. */
export function announceWrites(context: ShipContext, plan: Plan): void {
  const flow = flowOf(context, plan);
  for (const write of flow.writes.all) {
    const changed = flow.modulesChangedBy(write);
    announce(context, plan, "module written", changed);
    if (isDeferred(flow, write)) announce(context, plan, "module written later", changed);
  }
  for (const unit of flow.units) {
    const { now, later, marks } = flow.summary(unit);
    announce(context, plan, "context written", contextsChangedBy(now, unit.phase === "later"));
    if (later.length === 0) continue;
    announce(context, plan, "context written", contextsChangedBy(later));

    const shared = flow.locationsIn(later.filter(({ type }) => type === "read all")).map(({ object }) => object);
    const isPutThere = (object: HeapObject): boolean => object.root.home === undefined && object.sharedAs.length > 0;
    const names = shared.filter(isPutThere).flatMap(({ sharedAs }) => sharedAs);
    const storesFunction = shared.some(({ kind }) => kind === "function");
    const ownWrites = storesFunction ? flow.writes.all.filter((write) => write.unit === unit) : [];
    const holders = [...names, ...ownWrites.flatMap((write) => flow.modulesChangedBy(write))];
    const touchesCell = later.some((access) => isRead(access) && isCell(access.object)) || shared.some(isCell);
    const acts = later.some((access) => isOutwardWrite(access, unit));
    if (touchesCell) announce(context, plan, "module holds cell", names);
    if (acts) announce(context, plan, "module acts", holders);
    if (acts) announce(context, plan, "context acts", namesIn(marks, "provide"));
  }
}

/** Announces the contexts and module variables that a component's browser code uses. */
export function announceUses(context: ShipContext, plan: Plan, browser: Summary): void {
  const flow = flowOf(context, plan);
  const accesses = [...browser.now, ...browser.later];
  for (const access of accesses.filter((one) => isWrite(one) && one.type !== "declare" && !one.unlikely))
    announce(context, plan, "module used", flow.sharedNames(access));
  for (const { object, deep } of flow.locationsIn(accesses.filter(isRead))) {
    const { root, origin, kind } = object;
    if (origin === "context") announce(context, plan, "context injected", [root.name!]);
    if (root.home && !(deep && kind === "function")) announce(context, plan, "module used", [root.home]);
  }
}

/** Announces the contexts whose provided value may change. */
export function announceProviders(context: ShipContext, plan: Plan): void {
  const flow = flowOf(context, plan);
  const { announced } = context;
  for (const unit of flow.effects.provided.size > 0 ? flow.units : []) {
    const keys = namesIn(flow.summary(unit).marks, "provide");
    if (keys.length === 0) continue;
    // The provider's own browser code may read what a child writes.
    const isWritten = overlaps(keys, announced["context written"]) || overlaps(keys, announced["context acts"]);
    if (isWritten && isInteractive(plan)) announce(context, plan, "context injected", keys);
    const summary = wholeSummary(flow, unit);
    const taints = flow.taints(unit, summary);
    const passesOnChange = overlaps(namesIn(taints, "context"), announced["context written by provider"]);
    const changes = ships(plan) && flow.reads(summary).some((location) => changesLater(context, flow, location));
    if (changes || passesOnChange) announce(context, plan, "context written by provider", keys);
    const hasWriter =
      ships(plan) ||
      taints.has("store") ||
      overlaps(keys, announced["context injected"]) ||
      overlaps(keys, announced["context written"]);
    if (hasWriter && (mayDiffer(context, plan, taints) || readsChangingState(context, plan, unit, summary)))
      announce(context, plan, "context changing", keys);
  }
}

/** A unit's summary, as if all that it leaves for later ran at once. */
function wholeSummary(flow: Flow, unit: Unit): Summary {
  const summary = flow.summary(unit);
  return {
    ...summary,
    now: [...summary.now, ...summary.later],
    marks: new Set([...summary.marks, ...summary.laterMarks]),
  };
}
