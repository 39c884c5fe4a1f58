import type * as Remapping from "@jridgewell/remapping";
import { requireLazily } from "../project/installation.ts";
import type { ModuleMap } from "./plugin.ts";

/** One map for several steps, which are given in the order in which they ran. */
export function joinMaps(steps: readonly (() => ModuleMap)[]): ModuleMap {
  if (steps.length === 1) return steps[0]!();
  const remapping = requireLazily("@jridgewell/remapping") as typeof Remapping.default;
  const maps = steps.toReversed().map((step) => {
    const { mappings, names = [] } = step();
    return { version: 3 as const, sources: ["module"], names: [...names], mappings };
  });
  const { mappings, names } = remapping(maps, () => null);
  return { mappings: mappings as string, names };
}
