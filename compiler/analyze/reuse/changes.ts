// Plans only the files that are not settled, with the result that planning all of them would have.
import { hasErrors } from "../../diagnostics/diagnostic.ts";
import { Demands, EVERYONE, followsFromFileAlone } from "../demands.ts";
import type { RouteChain } from "../host.ts";
import type { ModuleGraph } from "../modules.ts";
import { planComponents, type Planning } from "../planned.ts";
import type { SettledFiles } from "./settled.ts";

/** Each round follows a change one level further down. Past this, starting afresh is quicker. */
const MAX_ROUNDS = 4;

/**
 * Returns `undefined` where the whole project must be planned: after a change that affects every file, and to explain
 * an error.
 */
export function planChanges(
  settled: SettledFiles,
  allEntries: readonly string[],
  allRoutes: readonly RouteChain[],
  modules: ModuleGraph,
): (Planning & { readonly demands: Demands }) | undefined {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const routes = allRoutes.filter(({ components }) => !settled.has(components.at(-1)!));
    // A page is planned with its layouts, which it does not import.
    const entries = [
      ...routes.flatMap(({ components }) => components),
      ...allEntries.filter((path) => !settled.has(path)),
    ];
    const remembered = settled.demands();

    // A remembered demand may only have followed from one that is now gone, and would then bring that one back. So the
    // changed files must first make their old demands unaided.
    const demands = new Demands(remembered.filter(([, , demand]) => followsFromFileAlone(demand)));
    let planning = planComponents(entries, routes, modules, demands);
    let affected = settled.withdrawnFrom(demands);
    if (affected.length === 0) {
      const added = remembered.filter((made) => demands.add(...made));
      const mustPlanAgain = added.some(([, to]) => to === EVERYONE || planning.components.has(to));
      const all = mustPlanAgain ? new Demands(remembered) : demands;
      if (mustPlanAgain) planning = planComponents(entries, routes, modules, all);
      if (hasErrors(planning.diagnostics)) return undefined;
      affected = [...settled.withdrawnFrom(all), ...settled.addedTo(all)];
      if (affected.length === 0) return { ...planning, demands: all };
    }
    if (affected.includes(EVERYONE)) return undefined;
    settled.unsettle(affected);
  }
  return undefined;
}
