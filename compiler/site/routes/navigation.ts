import type { Project } from "../../analyze/project.ts";
import { reachableFrom } from "../../analyze/ship/pages.ts";
import { type Plan, ships } from "../../analyze/ship/plan.ts";
import { allNodes } from "../../analyze/template-walk.ts";
import type { Attribute } from "../../parse/tree.ts";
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

  // `auto` pays for the router only where a full load would lose something.
  if (config.navigation === "auto") {
    if (pages < 2 || !(holdState(shared, project) || useStore([...pageCounts.keys()], project))) return undefined;
  }
  const followPage =
    plansOf(shared, project).some(({ facts }) => [...facts].some((fact) => fact.startsWith("prop:"))) ||
    // Children that the browser may have to create travel in the payload of the component around them.
    reachableFrom(plansOf(shared, project)).some(({ creatableSlots }) => creatableSlots.size > 0) ||
    ["route", "*"].some((name) => project.libraryUse(shared).has(name));
  return followPage ? "patching" : "swapping";
}

/** Whether a template still has a link such as `#/about`, as moon-spa's had. */
export function linksToHashRoutes(project: Project): boolean {
  return [...project.components.values()].some(({ model }) =>
    allNodes(model.parsed.template).some((node) => "attributes" in node && node.attributes.some(isHashRoute)),
  );
}

function isHashRoute(attribute: Attribute): boolean {
  if (attribute.kind !== "literal" && attribute.kind !== "interpolated") return false;
  const start = attribute.kind === "literal" ? attribute.value : attribute.parts[0];
  return attribute.name === "href" && typeof start === "string" && start.startsWith("#/");
}

/** State of their own, or something that a hook has started, such as a player or a socket. */
function holdState(paths: readonly string[], project: Project): boolean {
  return reachableFrom(plansOf(paths, project)).some((plan) => {
    const { facts, writtenData, component } = plan;
    const hasHook = facts.has("hook") || component.model.hooks.mounted.length > 0;
    return ships(plan) && (hasHook || facts.has("cell") || writtenData.size > 0);
  });
}

/** A `signal` or `reactive` at the top of a module is one too. */
function useStore(paths: readonly string[], project: Project): boolean {
  const names = project.libraryUse(paths);
  if (names.has("store")) return project.islandsOf(paths).length > 0;
  const makesCells = names.has("signal") || names.has("reactive");
  return makesCells && reachableFrom(plansOf(paths, project)).some(({ facts }) => facts.has("store"));
}

function plansOf(paths: readonly string[], project: Project): Plan[] {
  return paths.flatMap((path) => project.components.get(path)?.plan ?? []);
}
