import type { Project } from "../../analyze/project.ts";
import type { RouterConfig } from "../config/config.ts";
import { isFixed } from "./pattern.ts";
import type { Route } from "./route.ts";
import { componentsOf } from "./table.ts";

/** `swapping` replaces whole levels. `patching` also updates what a kept layout shows of the page, for more bytes. */
export type Outlet = "swapping" | "patching";

/** How client navigation shows the next page; `undefined` if links are left to the browser. */
export function chooseOutlet(config: RouterConfig, routes: readonly Route[], project: Project): Outlet | undefined {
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

  // `auto` pays for the router only where a full load would lose something: a layout's state, or a store's.
  const keepsState = (): boolean =>
    project.islandsOf(shared).length > 0 || project.libraryUse([...pageCounts.keys()]).has("store");
  if (config.navigation === "auto" && !(pages > 1 && keepsState())) return undefined;
  return "patching";
}
