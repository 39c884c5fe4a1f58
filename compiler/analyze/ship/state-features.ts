// Which parts of the runtime for deep state a component's code can make use of. Its script leaves out the others.
import { isFunction } from "../../syntax/nodes.ts";
import { usesIn } from "../../syntax/references.ts";
import type { Snippet, TemplateNode } from "../../parse/tree.ts";
import type { Flow } from "../effects/flow.ts";
import { ANY, type HeapObject, union, type Value } from "../effects/heap.ts";
import { type Access, isRead, isWrite } from "../effects/trace.ts";
import { allNodes, renderedExpressions } from "../template-walk.ts";
import { flowOf, linkedOf, type ShipContext } from "./context.ts";
import { findGrowingLoops } from "./growing-loops.ts";
import type { Plan, StateFeature } from "./plan.ts";

const STATE_FEATURES: readonly StateFeature[] = ["collections", "reflection", "list methods"];

/** The methods of arrays for which the runtime has code of its own. */
const LIST_METHODS = ["includes", "indexOf", "lastIndexOf", "shift", "unshift", "splice", "reverse"];

export function findStateFeatures(context: ShipContext, plan: Plan): void {
  const flow = flowOf(context, plan);
  const objects = union(flow.inCells, plan.reactiveData ? flow.inData : new Set());
  if (context.modules.options.reference || objects.size === 0) return;
  const accesses = flow.units
    .flatMap((unit) => [...flow.summary(unit).now, ...flow.summary(unit).later])
    .filter((access) => flow.locationsIn([access]).some(({ object }) => objects.has(object)));
  if (holdsUnknown(objects) || accesses.some(isHandedOut) || isPassedOn(flow, plan, objects)) return;

  const holds = (test: (object: HeapObject) => boolean): boolean => [...objects].some(test);
  const listsKeys = ({ type, object, key }: Access): boolean =>
    type === "read all" || type === "copy" || (key === ANY && type !== "create" && object.kind !== "array");
  const needs: Record<StateFeature, boolean> = {
    collections: holds(({ kind }) => kind === "map" || kind === "set" || kind === "external"),
    reflection: accesses.some(listsKeys) || holds(({ accessor, methods }) => accessor === "set" || !!methods?.has(ANY)),
    "list methods": holds(({ methods }) => LIST_METHODS.some((name) => methods?.has(name))),
  };
  plan.stateFeatures = STATE_FEATURES.filter((feature) => needs[feature]);
  plan.growingLoops = findGrowingLoops(context, plan);
  plan.cachesGetters = !areGettersCheap(flow, plan, objects);
  for (const target of modelsOf(plan)) {
    const { value } = flow.effects.unitOf(target)!;
    const isOfState = linkedOf(plan, target).links.every(
      ({ binding }) => binding?.kind === "state" || binding?.kind === "row",
    );
    const isOwn = flow
      .reads(flow.shown(target).summary)
      .every(({ object }) => object.kind === "scope" || objects.has(object));
    if (value.size === 0 && isOfState && isOwn) plan.primitiveModels.add(target);
  }
}

function modelsOf({ component }: Plan): Snippet[] {
  const attributes = allNodes(component.template).flatMap((node) => (node.kind === "element" ? node.attributes : []));
  return attributes.flatMap((attribute) => (attribute.kind === "model" ? attribute.value : []));
}

/** Other code may have made one of them, or may reach it. */
function holdsUnknown(objects: Value): boolean {
  return [...objects].some(({ kind, origin, sharedAs }) => {
    const isData = origin === undefined || origin === "load" || origin === "data";
    return kind === "platform" || !isData || sharedAs.length > 0;
  });
}

const isHandedOut = ({ type, why }: Access): boolean => type === "write all" || why !== undefined;

/** To a child, a slot or a form, whose code works on it in ways of its own. */
function isPassedOn(flow: Flow, { component }: Plan, objects: Value): boolean {
  const reachesState = (snippet: Snippet): boolean =>
    [...flow.effects.heap.reach(flow.effects.unitOf(snippet)!.value)].some((object) => objects.has(object));
  return allNodes([...component.template, ...component.head]).some((node) => {
    const bindsForm =
      node.kind === "element" && node.tag === "form" && node.attributes.some(({ kind }) => kind === "model");
    return bindsForm || (node.kind !== "for" && node.kind !== "if" && renderedExpressions(node).some(reachesState));
  });
}

/** A getter needs no cache if it only computes a primitive, and only a few expressions outside loops show it. */
function areGettersCheap(flow: Flow, { component, facts, bindings }: Plan, objects: Value): boolean {
  const getters = [...objects].filter(({ accessor }) => accessor === "get");
  if (getters.length === 0) return false;
  if (facts.has("updates") || component.model.hooks.updated.length > 0) return false;
  const nodes = allNodes(component.template);
  const inLoops = new Set(nodes.flatMap((node): TemplateNode[] => (node.kind === "for" ? allNodes([node]) : [])));
  const shownOnce = nodes
    .filter((node) => (node.kind === "text" || node.kind === "if") && !inLoops.has(node))
    .flatMap(renderedExpressions)
    .filter((one) => bindings.snippets.has(one) && !usesIn(one.root).runsCode && !isFunction(one.root));
  const shown = new Set(shownOnce.map((expression) => flow.effects.unitOf(expression)));

  const readsGetter = (access: Access): boolean =>
    isRead(access) &&
    [...flow.effects.heap.lookUp(access.object, access.key)].some(({ accessor }) => accessor === "get");
  return flow.units.every((unit) => {
    const { now, later, marks } = flow.summary(unit);
    const reads = [...now, ...later].filter((access) => objects.has(access.object) && readsGetter(access));
    if (reads.length === 0) return true;
    const isPure = marks.size === 0 && now.every((access) => !isWrite(access) || access.type === "declare");
    // A cached getter does not follow a plain value, so without its cache it could give another result.
    const readsOnlyState = now.filter(isRead).every(({ object, key }) => {
      if (object === flow.effects.setup) return key === component.model.containers.state?.binding.name;
      return object.unit === unit || (objects.has(object) && !object.isTransient && object.kind !== "built-in");
    });
    return shown.has(unit) && reads.length === 1 && isPure && unit.value.size === 0 && readsOnlyState;
  });
}
