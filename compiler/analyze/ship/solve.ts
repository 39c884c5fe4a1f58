// Plans all components together: what one ships depends on its parents and on its children.
import type { LinkedComponent } from "../components.ts";
import { type Demands, EVERYONE } from "../demands.ts";
import type { RouteChain } from "../host.ts";
import type { ModuleGraph } from "../modules.ts";
import { demandRootProps, passedProps, type RootProp } from "../passed-props.ts";
import { allNodes, rootsOf } from "../template-walk.ts";
import { reportBrowserFaults, sliceForBrowser } from "./browser-slice.ts";
import { announceContext, canChange, demand, demandCreation, type ShipContext } from "./context.ts";
import { FactFinder, namesIn, overlaps } from "./facts.ts";
import { isInteractive, noBindings, ships, type Plan } from "./plan.ts";
import { findReasons } from "./reasons.ts";
import { writingExpressions } from "./writing-expressions.ts";
import { changedProps, writtenData } from "./written-data.ts";

type ScopeOf = (component: LinkedComponent) => string | undefined;

export function planShipping(
  components: readonly LinkedComponent[],
  routes: readonly RouteChain[],
  modules: ModuleGraph,
  demands: Demands,
  scopeOf: ScopeOf,
): Map<string, Plan> {
  const finder = new FactFinder(modules);
  demandRootProps(components, demands, (component) => scopeOf(component) !== undefined);
  const plans = new Map(
    components.map((component) => [component.path, startingPlan(component, finder, demands, modules)]),
  );
  const pending = new Set(plans.values());
  const context: ShipContext = {
    modules,
    finder,
    plans,
    demands,
    injected: new Set(demands.named(EVERYONE, "injected")),
    changing: new Set(demands.named(EVERYONE, "changing")),
    revisit: (plan) => void pending.add(plan),
  };
  const parents = linkUsages(context, scopeOf);
  demandRoutes(context, routes);

  while (pending.size > 0) {
    // A set is iterated through to the items that are added meanwhile.
    for (const plan of pending) {
      pending.delete(plan);
      const before = outcomeOf(plan);
      plan.reasons = findReasons(context, plan);
      sliceForBrowser(context, plan);
      if (outcomeOf(plan) !== before) for (const parent of parents.get(plan) ?? []) pending.add(parent);
    }
    if (settleContexts(context)) for (const plan of plans.values()) pending.add(plan);
  }
  for (const plan of plans.values()) if (ships(plan) && mayHaveFaults(plan)) reportBrowserFaults(context, plan);
  demandStaticSlots(context, routes);
  return plans;
}

function startingPlan(component: LinkedComponent, finder: FactFinder, demands: Demands, modules: ModuleGraph): Plan {
  const { path, model } = component;
  const { declarations, templateUses } = model;
  const asked = "another file asks for it";
  return {
    component,
    usages: new Map(),
    rootProps: new Set(demands.named(path, "root") as RootProp[]),
    roots: new Set(rootsOf(component.template)),
    writtenData: writtenData(component, finder, modules.options.callables),
    writingExpressions: writingExpressions(component, finder),
    changedProps: changedProps(component, finder),
    facts: finder.ofLinks(
      component,
      [...declarations, ...templateUses.values()].flatMap(({ links }) => links),
    ),
    owned: demands.has(path, "owned") ? { text: asked, span: { start: 0, end: 0 } } : undefined,
    created: demands.has(path, "created") ? [asked] : undefined,
    liveProps: new Set(demands.named(path, "liveProps")),
    liveSlots: new Set(demands.named(path, "liveSlots")),
    reasons: [],
    sharedProps: new Set(),
    forwardedEvents: new Set(),
    enclosedSlots: new Set(),
    creatableSlots: new Set(),
    bindings: noBindings(),
    browser: { pieces: new Set(), usesThis: false },
  };
}

/** Gives the parents of each plan. */
function linkUsages(context: ShipContext, scopeOf: ScopeOf): Map<Plan, Set<Plan>> {
  const parents = new Map<Plan, Set<Plan>>();
  for (const plan of context.plans.values()) {
    const { component } = plan;
    for (const node of allNodes(component.template)) {
      if (node.kind !== "component") continue;
      const targets = component.tags.get(node.tagSpan)!.targets.map(({ path }) => context.plans.get(path)!);
      const props = passedProps(component, node, scopeOf(component), plan.roots.has(node) ? plan.rootProps : []);
      plan.usages.set(node, { node, targets, props });
      for (const target of targets) {
        parents.set(target, (parents.get(target) ?? new Set<Plan>()).add(plan));
        if (node.client)
          demandCreation(context, component.path, target, () => [
            `${context.modules.host.displayPath(component.path)} has it with l-client`,
          ]);
      }
    }
  }
  return parents;
}

function demandRoutes(context: ShipContext, routes: readonly RouteChain[]): void {
  for (const { components, createdInBrowser } of routes) {
    for (const path of createdInBrowser ? components.slice(-createdInBrowser) : []) {
      const plan = context.plans.get(path);
      if (!plan) continue;
      demandCreation(context, components.at(-1)!, plan, () => ["its route has pages that are not prerendered"]);
      demand(context, components.at(-1)!, plan, "liveSlots", "children");
    }
  }
}

/** Finds the components that may get a slot as HTML rather than from their parent's browser code. */
function demandStaticSlots({ plans, demands }: ShipContext, routes: readonly RouteChain[]): void {
  for (const { components } of routes)
    for (const path of components) demands.add(components.at(-1)!, path, "static slots");
  for (const [from, plan] of plans) {
    for (const { node, targets } of plan.usages.values()) {
      const passed = isInteractive(plan) ? plan.bindings.usages.get(node)?.slots : undefined;
      if (node.slots.every(({ name }) => passed?.has(name))) continue;
      for (const { component } of targets) demands.add(from, component.path, "static slots");
    }
  }
}

/** All that a parent's plan depends on. */
function outcomeOf(plan: Plan): string {
  const { sharedProps, enclosedSlots, creatableSlots, browser } = plan;
  return JSON.stringify([
    isInteractive(plan),
    ships(plan),
    sharedProps.size,
    enclosedSlots.size,
    creatableSlots.size,
    browser.props,
  ]);
}

/** Providers and injectors find each other by context, not through tags. Tells whether anything new was found. */
function settleContexts(context: ShipContext): boolean {
  const { injected, changing, finder, plans } = context;
  const known = injected.size + changing.size;
  for (const plan of plans.values()) {
    if (namesIn(plan.facts, "inject").length === 0) continue;
    const links = [...plan.browser.pieces].flatMap((piece) => piece.links);
    for (const key of namesIn(finder.ofLinks(plan.component, links), "inject"))
      announceContext(context, plan, "injected", key);
  }
  for (const plan of plans.values()) {
    for (const declaration of namesIn(plan.facts, "provide").length > 0 ? plan.component.model.declarations : []) {
      const facts = finder.of(plan.component, declaration);
      const keys = namesIn(facts, "provide");
      const hasWriter = ships(plan) || facts.has("store") || overlaps(keys, injected);
      if (hasWriter && canChange(context, plan, facts))
        for (const key of keys) announceContext(context, plan, "changing", key);
    }
  }
  return injected.size + changing.size > known;
}

function mayHaveFaults({ facts, component }: Plan): boolean {
  return (
    facts.has("server") ||
    facts.has("load") ||
    component.model.declarations.some(({ form, names }) => form === "import" && names.length === 0)
  );
}
