import type { Project } from "../../analyze/project.ts";
import type { RouterConfig } from "../project/config/config.ts";
import { isFixed } from "./pattern.ts";
import type { SiteRoute } from "./route.ts";
import { componentsOf } from "./table.ts";

/** `swapping` replaces whole levels. `patching` also updates what a kept layout shows of the page, for more bytes. */
export type OutletMode = "swapping" | "patching";

/** How client navigation shows the next page; `undefined` if links are left to the browser. */
export function chooseOutlet(
  config: RouterConfig,
  routes: readonly SiteRoute[],
  project: Project,
): OutletMode | undefined {
  if (config.navigation === "browser") return undefined;
  const pageCounts = new Map<string, number>();
  const layouts = new Set<string>();
  let pages = 0;
  for (const route of routes) {
    const count = isFixed(route.pattern) ? 1 : Infinity;
    const components = componentsOf(route);
    pages += count;
    for (const path of components) pageCounts.set(path, count + (pageCounts.get(path) ?? 0));
    for (const path of route.kind === "component" ? components.slice(0, -1) : components) layouts.add(path);
  }
  const shared = [...layouts].filter((path) => pageCounts.get(path)! > 1);

  // `auto` pays for the router only where a full load would lose something.
  if (config.navigation === "auto") {
    const holdState = project.below(shared).some(({ holdsState }) => holdsState);
    if (pages < 2 || !(holdState || usesStore([...pageCounts.keys()], project))) return undefined;
  }
  const followPage =
    shared.some((path) => project.components.get(path)?.facts.some((fact) => fact.startsWith("prop:"))) ||
    // Children that the browser may have to create travel in the payload of the component around them.
    project.below(shared).some(({ createsSlots }) => createsSlots) ||
    ["route", "*"].some((name) => project.libraryUse(shared).has(name));
  return followPage ? "patching" : "swapping";
}

/** Whether these components use a store. A `signal` or `reactive` at the top of a module counts as one. */
function usesStore(paths: readonly string[], project: Project): boolean {
  const names = project.libraryUse(paths);
  if (names.has("store")) return project.islandsOf(paths).length > 0;
  const makesCells = names.has("signal") || names.has("reactive");
  return makesCells && project.below(paths).some(({ facts }) => facts.includes("store"));
}
