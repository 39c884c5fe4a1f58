// What the plans mean for a page that is made of some components.
import type { RouteChain } from "../host.ts";
import type { ModuleGraph } from "../modules.ts";
import { isInteractive, type Plan } from "./plan.ts";

export interface Island<Component> {
  readonly key: string;
  readonly component: Component;
  /** `l-client`: it is created in the place of what was prerendered. */
  readonly client: boolean;
}

/** A component may be an ordinary island and an `l-client` one on the same page. */
export const clientKey = (key: string): string => `${key}$client`;

export function islandsOf<Component extends { key: string }>(
  roots: readonly Plan[],
  planned: (plan: Plan) => Component,
): Island<Component>[] {
  const islands = new Map<string, Island<Component>>();
  const add = (plan: Plan, client: boolean): void => {
    const component = planned(plan);
    const key = client ? clientKey(component.key) : component.key;
    islands.set(key, { key, component, client });
  };
  const seen = [new Set<Plan>(), new Set<Plan>()];
  const visit = (plan: Plan, owned: boolean): void => {
    if (seen[+owned]!.has(plan)) return;
    seen[+owned]!.add(plan);
    if (isInteractive(plan) && !owned) add(plan, false);
    for (const { node, targets } of plan.usages.values()) {
      const owns = (owned || isInteractive(plan)) && plan.bindings.usages.get(node)?.mode === "owned";
      for (const target of targets) {
        if (!node.client) visit(target, owns);
        else if (!owns) add(target, true);
      }
    }
  };
  for (const root of roots) visit(root, false);
  return [...islands.values()];
}

/** Each component once, after those in its template. */
export function reachableFrom(roots: readonly Plan[]): Plan[] {
  const seen = new Set<Plan>();
  const ordered: Plan[] = [];
  const visit = (plan: Plan): void => {
    if (seen.has(plan)) return;
    seen.add(plan);
    for (const { targets } of plan.usages.values()) targets.forEach(visit);
    ordered.push(plan);
  };
  roots.forEach(visit);
  return ordered;
}

export function libraryUse(roots: readonly Plan[], modules: ModuleGraph): Set<string> {
  const names = new Set<string>();
  const paths = new Set(reachableFrom(roots).map(({ component }) => component.path));
  for (const path of paths) {
    const module = modules.module(path);
    const passedOn = [...(module?.exports.values() ?? [])].flatMap(({ declarations }) => declarations);
    for (const declaration of [...(module?.declarations ?? []), ...passedOn]) {
      if (declaration.form === "import" && declaration.specifier === "lspa" && declaration.imported)
        names.add(declaration.imported);
    }
    for (const { specifier } of module?.requests ?? []) {
      const resolved = modules.host.resolve(specifier, path);
      if (resolved.kind === "file") paths.add(resolved.path);
    }
  }
  return names;
}

/** The components that may get a slot as HTML rather than from their parent's browser code. */
export function receiversOfStaticSlots(
  plans: ReadonlyMap<string, Plan>,
  routes: readonly RouteChain[],
): Set<Plan | undefined> {
  const receivers = new Set(routes.flatMap(({ components }) => components.map((path) => plans.get(path))));
  for (const plan of plans.values()) {
    for (const { node, targets } of plan.usages.values()) {
      const passed = isInteractive(plan) ? plan.bindings.usages.get(node)?.slots : undefined;
      if (node.slots.some(({ name }) => !passed?.has(name))) for (const target of targets) receivers.add(target);
    }
  }
  return receivers;
}
