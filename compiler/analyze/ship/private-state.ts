// State that no other code can reach is wholly known, so its component can do with less of the runtime.
import type { Snippet } from "../../parse/tree.ts";
import type { Flow } from "../effects/flow.ts";
import { PRIMITIVE, union, type Value } from "../effects/heap.ts";
import type { Access } from "../effects/trace.ts";
import { allNodes, renderedExpressions } from "../template-walk.ts";
import { areGettersCheap } from "./cheap-getters.ts";
import { flowOf, linkedOf, type ShipContext } from "./context.ts";
import type { Plan } from "./plan.ts";
import { featuresNeededBy } from "./state-features.ts";
import { hasFlatState } from "./state-shape.ts";

export function planPrivateState(context: ShipContext, plan: Plan): void {
  const flow = flowOf(context, plan);
  const objects = union(flow.inCells, plan.reactiveData ? flow.inData : PRIMITIVE);
  if (context.modules.options.reference || objects.size === 0 || holdsUnknown(objects)) return;
  // Flat state has no proxy, and no code gets hold of the object itself.
  const isFlat = objects.size === 1 && hasFlatState(plan.component.model);
  if (!isFlat) {
    const accesses = accessesTo(flow, objects);
    if (accesses.some(isHandedOut) || isPassedOn(flow, plan, objects)) return;
    plan.stateFeatures = featuresNeededBy(objects, accesses);
    plan.cachesGetters = !areGettersCheap(flow, plan, objects);
  }
  for (const target of modelsOf(plan))
    if (isPrimitiveModel(flow, plan, target, objects)) plan.primitiveModels.add(target);
}

function accessesTo(flow: Flow, objects: Value): Access[] {
  return flow.units
    .flatMap((unit) => [...flow.summary(unit).now, ...flow.summary(unit).later])
    .filter((access) => flow.locationsIn([access]).some(({ object }) => objects.has(object)));
}

/** Whether other code may have made one of the objects, or may reach it. */
function holdsUnknown(objects: Value): boolean {
  return [...objects].some(({ kind, origin, sharedAs }) => {
    const isData = origin === undefined || origin === "load" || origin === "data";
    return kind === "platform" || !isData || sharedAs.length > 0;
  });
}

const isHandedOut = ({ type, why }: Access): boolean => type === "write all" || why !== undefined;

/** Whether state goes to a child, a slot or a form, whose code works on it in ways of its own. */
function isPassedOn(flow: Flow, { component }: Plan, objects: Value): boolean {
  const reachesState = (snippet: Snippet): boolean =>
    [...flow.effects.heap.reach(flow.effects.unitOf(snippet)!.value)].some((object) => objects.has(object));
  return allNodes([...component.template, ...component.head]).some((node) => {
    const bindsForm =
      node.kind === "element" && node.tag === "form" && node.attributes.some(({ kind }) => kind === "model");
    return bindsForm || (node.kind !== "for" && node.kind !== "if" && renderedExpressions(node).some(reachesState));
  });
}

function modelsOf({ component }: Plan): Snippet[] {
  const models: Snippet[] = [];
  for (const node of allNodes(component.template)) {
    if (node.kind !== "element") continue;
    for (const attribute of node.attributes) if (attribute.kind === "model") models.push(attribute.value);
  }
  return models;
}

function isPrimitiveModel(flow: Flow, plan: Plan, target: Snippet, objects: Value): boolean {
  const namesState = linkedOf(plan, target).links.every(
    ({ binding }) => binding?.kind === "state" || binding?.kind === "row",
  );
  const readsOnlyState = flow
    .reads(flow.shown(target).summary)
    .every(({ object }) => object.kind === "scope" || objects.has(object));
  return namesState && readsOnlyState && flow.effects.unitOf(target)!.value.size === 0;
}
