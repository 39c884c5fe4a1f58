import type { TemplateNode } from "../../parse/tree.ts";
import { isFunction } from "../../syntax/nodes.ts";
import { usesIn } from "../../syntax/references.ts";
import type { Flow } from "../effects/flow.ts";
import type { Value } from "../effects/heap.ts";
import { type Access, isRead, isWrite } from "../effects/trace.ts";
import { allNodes, renderedExpressions } from "../template-walk.ts";
import type { Plan } from "./plan.ts";

/** A getter needs no cache if it only computes a primitive, and only a few expressions outside loops show it. */
export function areGettersCheap(flow: Flow, { component, facts, bindings }: Plan, objects: Value): boolean {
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
