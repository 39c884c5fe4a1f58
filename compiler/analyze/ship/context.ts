import type { Snippet } from "../../parse/tree.ts";
import { type Demands, EVERYONE } from "../demands.ts";
import type { ModuleGraph } from "../modules.ts";
import type { Linked } from "../script/model.ts";
import { namesIn, overlaps, type FactFinder, type Facts } from "./facts.ts";
import type { Plan, Reason } from "./plan.ts";

/** What the plans of a project share. */
export interface ShipContext {
  readonly modules: ModuleGraph;
  readonly finder: FactFinder;
  readonly plans: ReadonlyMap<string, Plan>;
  readonly demands: Demands;
  /** The contexts that some component which ships injects. */
  readonly injected: Set<string>;
  /** The contexts whose provided value may change. */
  readonly changing: Set<string>;
  /** Has the plan made again, since more is asked of it. */
  revisit(plan: Plan): void;
}

export function linkedOf(plan: Plan, snippet: Snippet): Linked {
  return plan.component.model.templateUses.get(snippet)!;
}

export function factsOf(context: ShipContext, plan: Plan, snippet: Snippet): Facts {
  return context.finder.of(plan.component, linkedOf(plan, snippet));
}

/** Whether code with these facts may give another value than it gave at build time. */
export function canChange(context: ShipContext, plan: Plan, facts: Facts): boolean {
  if (facts.has("live") || context.modules.options.reference) return true;
  const props = namesIn(facts, "prop");
  return (
    overlaps(props, plan.liveProps) ||
    overlaps(props, plan.changedProps) ||
    overlaps(props, plan.component.model.props.overridden) ||
    overlaps(namesIn(facts, "data"), plan.writtenData) ||
    overlaps(namesIn(facts, "inject"), context.changing)
  );
}

/** `from`: the path of the file that asks. */
export function demand(
  context: ShipContext,
  from: string,
  plan: Plan,
  set: "liveProps" | "liveSlots",
  name: string,
): void {
  if (context.demands.add(from, plan.component.path, `${set}:${name}`)) context.revisit(plan);
  plan[set].add(name);
}

export function demandOwning(context: ShipContext, from: string, plan: Plan, reason: Reason): void {
  if (context.demands.add(from, plan.component.path, "owned")) context.revisit(plan);
  plan.owned ??= reason;
}

export function demandCreation(context: ShipContext, from: string, plan: Plan, why: () => readonly string[]): void {
  if (context.demands.add(from, plan.component.path, "created")) context.revisit(plan);
  plan.created ??= why();
}

export function announceContext(context: ShipContext, from: Plan, set: "injected" | "changing", key: string): void {
  context.demands.add(from.component.path, EVERYONE, `${set}:${key}`);
  context[set].add(key);
}
