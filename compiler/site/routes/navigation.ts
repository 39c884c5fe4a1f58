import type { Project } from "../../analyze/project.ts";
import type { RouterConfig } from "../config/config.ts";
import { isFixed } from "./pattern.ts";
import type { Route } from "./route.ts";
import { componentsOf } from "./table.ts";

/** `auto` pays for the router only where a full load would lose something: a layout's state, or a store's. */
export function usesClientNavigation(config: RouterConfig, routes: readonly Route[], project: Project): boolean {
  if (config.navigation !== "auto") return config.navigation === "client";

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
  return pages > 1 && (project.islandsOf(shared).length > 0 || project.libraryUse([...pageCounts.keys()]).has("store"));
}
