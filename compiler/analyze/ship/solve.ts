// Plans all components together: what one ships depends on its parents and on its children.
import type { LinkedComponent } from "../components.ts";
import { ANNOUNCEMENTS, type Announcement, Demands, EVERYONE } from "../demands.ts";
import { findEffects } from "../effects/component.ts";
import { Flow, type Taint } from "../effects/flow.ts";
import type { Unit } from "../effects/trace.ts";
import type { RouteChain } from "../host.ts";
import type { ModuleGraph } from "../modules.ts";
import { demandRootProps, passedProps, type RootProp } from "../passed-props.ts";
import { allNodes, renderedExpressions, rootsOf } from "../template-walk.ts";
import { announceProviders, announceWrites } from "./announcements.ts";
import { findAssumptions } from "./assumptions.ts";
import { sliceForBrowser, type SliceFindings } from "./browser-slice.ts";
import { correctionsAt, demand, demandCreation, type ShipContext } from "./context.ts";
import { factsOf, writingExpressions } from "./facts.ts";
import { findBrowserProblems, findLostWrites, reportBrowserProblem } from "./browser-problems.ts";
import { findFixedValues } from "./fixed-values.ts";
import { findProxyComparisons } from "./identity.ts";
import { findReactiveInputs } from "./liveness.ts";
import { type Conclusions, emptySlice, isInteractive, noBindings, type Plan, ships } from "./plan.ts";
import { markOrderedParents } from "./order.ts";
import { planPrivateState } from "./private-state.ts";
import { findReasons } from "./reasons.ts";
import { findReshownNodes } from "./reshown.ts";
import { notePropEffects } from "./sharing.ts";
import { findSharedNeeds, NEEDS_NOTHING } from "./shared-state.ts";
import { Stranded } from "./stranded.ts";

type ScopeOf = (component: LinkedComponent) => string | undefined;

export function planShipping(
  components: readonly LinkedComponent[],
  routes: readonly RouteChain[],
  modules: ModuleGraph,
  demands: Demands,
  scopeOf: ScopeOf,
): ReadonlyMap<string, Plan> {
  demandRootProps(components, demands, (component) => scopeOf(component) !== undefined);
  const stranded = new Stranded();
  for (;;) {
    // What a stranded component has asked of others must not stay.
    const attempt = new Solver(components, modules, new Demands(demands), stranded.paths, scopeOf);
    const { context, findings, parents } = attempt;
    demandRoutes(context, routes);
    attempt.solve();
    const problems = new Map(
      [...findings].map(([plan, found]) => [plan, ships(plan) ? findBrowserProblems(context, plan, found) : []]),
    );
    if (stranded.addCauses(context, problems, parents)) continue;

    for (const plan of context.plans.values()) {
      for (const problem of problems.get(plan) ?? []) reportBrowserProblem(plan, problem);
      for (const span of plan.lostWrites) plan.component.report(span, "load_write_lost");
    }
    markOrderedParents(context, parents);
    stranded.report();
    demandStaticSlots(context, routes);
    for (const made of context.demands) demands.add(...made);
    return context.plans;
  }
}

/** A flow is larger than its component's syntax. One that is needed again after this many others is made again. */
const KEPT_FLOWS = 32;

class Solver {
  readonly context: ShipContext;
  readonly parents: ReadonlyMap<Plan, ReadonlySet<Plan>>;
  readonly findings = new Map<Plan, SliceFindings>();
  readonly #pending = new Set<Plan>();
  readonly #flows = new Map<Plan, Flow>();
  /** The plans on which an announcement may bear. Their flows are kept to the end. */
  readonly #listeners = new Set<Plan>();
  /** The other plans that have a flow, the one that was revised longest ago first. */
  readonly #recent = new Set<Plan>();

  constructor(
    components: readonly LinkedComponent[],
    modules: ModuleGraph,
    demands: Demands,
    stranded: ReadonlySet<string>,
    scopeOf: ScopeOf,
  ) {
    const plans = new Map(components.map((component) => [component.path, startingPlan(component, demands)]));
    const known = ANNOUNCEMENTS.map((kind) => [kind, new Set(demands.named(EVERYONE, kind))]);
    const announced = Object.fromEntries(known) as Record<Announcement, Set<string>>;
    this.context = {
      modules,
      plans,
      flows: this.#flows,
      demands,
      announced,
      stranded,
      revisit: (plan) => void this.#pending.add(plan),
    };
    this.parents = linkUsages(this.context, scopeOf);
  }

  solve(): void {
    const { context } = this;
    const announcedCount = (): number => Object.values(context.announced).reduce((sum, { size }) => sum + size, 0);
    let known = announcedCount();
    // Children come before their parents, so what a parent demands finds the child's flow still there.
    for (const plan of context.plans.values()) {
      this.#revise(plan);
      for (const next of this.#pending) if (this.#recent.has(next)) this.#revise(next);
    }
    do {
      // A set is iterated through to the items that are added meanwhile.
      for (const plan of this.#pending) this.#revise(plan);
      for (const plan of this.#listeners) announceProviders(context, plan);
      if (announcedCount() > known) for (const plan of this.#listeners) this.#pending.add(plan);
      known = announcedCount();
    } while (this.#pending.size > 0);
    for (const plan of this.#flows.keys()) this.#conclude(plan);
  }

  #openFlow(plan: Plan): void {
    const { context } = this;
    const { component } = plan;
    if (!this.#flows.has(plan)) {
      const observed = (unit: Unit): Taint[] => observedTaints(context.modules, unit);
      const flow = new Flow(findEffects(component, context.modules), component.model, observed);
      this.#flows.set(plan, flow);
      plan.facts = factsOf(component, flow);
      plan.writingExpressions = writingExpressions(plan, flow);
      announceWrites(context, plan);
      if (flow.meetsOthers) this.#listeners.add(plan);
    }
    this.#recent.delete(plan);
    if (!this.#listeners.has(plan)) this.#recent.add(plan);
    const [oldest] = this.#recent;
    if (this.#recent.size > KEPT_FLOWS) this.#conclude(oldest!);
  }

  /** Decides what follows from the plan as it is, and lets go of its flow. */
  #conclude(plan: Plan): void {
    const { context } = this;
    const { development } = context.modules.options;
    Object.assign(plan, noConclusions());
    plan.lostWrites = findLostWrites(context, plan, this.findings.get(plan));
    findProxyComparisons(context, plan);
    findAssumptions(context, plan);
    if (ships(plan)) planPrivateState(context, plan);
    if (!development && ships(plan)) plan.sharedNeeds = findSharedNeeds(context, plan);
    if (development && ships(plan)) plan.fixedValues = findFixedValues(context, plan);
    this.#flows.delete(plan);
    this.#recent.delete(plan);
  }

  #revise(plan: Plan): void {
    const { context } = this;
    const before = outcomeOf(plan);
    this.#pending.delete(plan);
    this.#openFlow(plan);
    notePropEffects(context, plan);
    findReshownNodes(context, plan);
    findReactiveInputs(context, plan);
    plan.reasons = findReasons(context, plan);
    const findings = sliceForBrowser(context, plan);
    if (findings) this.findings.set(plan, findings);
    if (outcomeOf(plan) !== before) for (const parent of this.parents.get(plan) ?? []) this.#pending.add(parent);
  }
}

function observedTaints(modules: ModuleGraph, { path, span }: Unit): Taint[] {
  return correctionsAt(modules, path, span).flatMap((kind) => {
    if (kind === "reads cell") return "store";
    return kind === "reads clock" ? "varies" : [];
  });
}

function startingPlan(component: LinkedComponent, demands: Demands): Plan {
  const { path, template, head } = component;
  const asked = "another file asks for it";
  return {
    component,
    usages: new Map(),
    rootProps: new Set(demands.named(path, "root") as RootProp[]),
    roots: new Set(rootsOf(component.template)),
    expressions: allNodes([...template, ...head]).flatMap(renderedExpressions),
    facts: new Set(),
    writingExpressions: new Set(),
    owned: demands.has(path, "owned") ? { text: asked, span: { start: 0, end: 0 } } : undefined,
    created: demands.has(path, "created") ? [asked] : undefined,
    liveProps: new Set(demands.named(path, "liveProps")),
    liveSlots: new Set(demands.named(path, "liveSlots")),
    conditionalSlots: new Set(demands.named(path, "conditionalSlots")),
    reasons: [],
    reactiveData: false,
    changedProps: new Set(),
    propChanges: new Map(),
    calledProps: new Set(),
    sharedProps: new Set(),
    forwardedEvents: new Set(),
    enclosedSlots: new Set(),
    creatableSlots: new Set(),
    reshown: new Set(),
    reshownSlots: new Set(),
    changingSlots: new Set(),
    bindings: noBindings(),
    browser: emptySlice(),
    keepsOrder: false,
    ...noConclusions(),
  };
}

function noConclusions(): Conclusions {
  return {
    lostWrites: [],
    meetsProxies: new Set(),
    assumptions: new Map(),
    stateFeatures: undefined,
    sharedNeeds: NEEDS_NOTHING,
    cachesGetters: true,
    primitiveModels: new Set(),
    fixedValues: [],
  };
}

/** Gives the parents of each plan. */
function linkUsages(context: ShipContext, scopeOf: ScopeOf): Map<Plan, Set<Plan>> {
  const parents = new Map<Plan, Set<Plan>>();
  for (const plan of context.plans.values()) {
    const { component } = plan;
    if (component.tags.size === 0) continue;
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
  const { sharedProps, calledProps, propChanges, enclosedSlots, creatableSlots, browser } = plan;
  const sets = [
    sharedProps,
    calledProps,
    propChanges,
    enclosedSlots,
    creatableSlots,
    plan.reshownSlots,
    plan.changingSlots,
    plan.forwardedEvents,
  ];
  const sizes = sets.map(({ size }) => size);
  return JSON.stringify([isInteractive(plan), ships(plan), sizes, browser.props]);
}
