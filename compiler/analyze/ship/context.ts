import type { Span } from "../../diagnostics/source.ts";
import type { Snippet } from "../../parse/tree.ts";
import { type Announcement, type Demands, EVERYONE } from "../demands.ts";
import type { Flow } from "../effects/flow.ts";
import { ANY } from "../effects/heap.ts";
import type { Correction } from "../host.ts";
import type { ModuleGraph } from "../modules.ts";
import type { Linked } from "../script/model.ts";
import type { Plan, Reason } from "./plan.ts";

/** What the plans of a project share. */
export interface ShipContext {
  readonly modules: ModuleGraph;
  readonly plans: ReadonlyMap<string, Plan>;
  readonly flows: ReadonlyMap<Plan, Flow>;
  readonly demands: Demands;
  /** What components that know nothing of each other have told all others, about contexts and module variables. */
  readonly announced: Readonly<Record<Announcement, Set<string>>>;
  /** The components that cannot ship for the effects of their setup. */
  readonly stranded: ReadonlySet<string>;
  /** Queues a plan to be made again, since more is demanded of it. */
  revisit(plan: Plan): void;
}

export function linkedOf(plan: Plan, snippet: Snippet): Linked {
  return plan.component.model.templateUses.get(snippet)!;
}

export function flowOf(context: ShipContext, plan: Plan): Flow {
  return context.flows.get(plan)!;
}

export function overlaps(names: readonly string[], set: ReadonlySet<string>): boolean {
  return set.size > 0 && names.some((name) => name === ANY || set.has(ANY) || set.has(name));
}

/** What an earlier attempt at the build has shown about the code at `span`. */
export function correctionsAt(modules: ModuleGraph, path: string, { start, end }: Span): Correction["kind"][] {
  const { corrections = [] } = modules.options;
  if (corrections.length === 0) return [];
  const shown = modules.host.displayPath(path);
  return corrections.flatMap((one) => (one.file === shown && one.start === start && one.end === end ? one.kind : []));
}

/** Demands that a prop or a slot be live. `from` is the path of the file that demands it. */
export function demand(
  context: ShipContext,
  from: string,
  plan: Plan,
  set: "liveProps" | "liveSlots" | "conditionalSlots",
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

export function announce(context: ShipContext, from: Plan, kind: Announcement, names: Iterable<string>): void {
  for (const name of names) {
    context.demands.add(from.component.path, EVERYONE, `${kind}:${name}`);
    context.announced[kind].add(name);
  }
}
