// A component starts its own children first, and then the islands between them. Where a child's setup changes what
// another may read, they have to start in the order of the page.
import type { ShipContext } from "./context.ts";
import { type Plan, ships } from "./plan.ts";

export function markOrderedParents({ plans }: ShipContext, parents: ReadonlyMap<Plan, ReadonlySet<Plan>>): void {
  const acts = (plan: Plan): boolean =>
    plan.calledProps.size > 0 || plan.propChanges.size > 0 || plan.reasons.some(({ effect }) => effect);
  const actors = new Set([...plans.values()].filter((plan) => ships(plan) && acts(plan)));
  // The set grows while it is worked through.
  for (const actor of actors) {
    for (const parent of parents.get(actor) ?? []) {
      parent.keepsOrder = true;
      actors.add(parent);
    }
  }
}
