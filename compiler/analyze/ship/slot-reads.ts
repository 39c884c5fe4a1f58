// What the parents' browser code reads of the values that a component passes to its slots.
import type { BrowserReads } from "./browser-reads.ts";
import { flowOf, type ShipContext } from "./context.ts";
import type { Plan } from "./plan.ts";
import { mergeReads, type Reads } from "./reads.ts";

export function demandSlotReads(context: ShipContext, plan: Plan, reads: BrowserReads): void {
  const { unitOf } = flowOf(context, plan).effects;
  for (const { node, targets } of plan.usages.values()) {
    for (const { name, pattern } of node.slots) {
      if (!pattern || !plan.bindings.snippets.has(pattern)) continue;
      const demand = `slotReads:${JSON.stringify([name, reads.of(unitOf(pattern)!.value)])}` as const;
      for (const target of targets)
        if (context.demands.add(plan.component.path, target.component.path, demand)) context.revisit(target);
    }
  }
}

export function slotReadsOf({ demands }: ShipContext, { component }: Plan, slot: string): Reads | undefined {
  let merged: Reads | undefined;
  for (const json of demands.named(component.path, "slotReads")) {
    const [name, reads] = JSON.parse(json) as [string, Reads];
    if (name === slot) merged = mergeReads(merged, reads);
  }
  return merged;
}
