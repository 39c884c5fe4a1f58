// State hands out its objects behind a proxy. This finds the code for which an object and its proxy must be one.
import { isCell } from "../effects/flow.ts";
import type { HeapObject, Value } from "../effects/heap.ts";
import type { Comparison } from "../effects/machine.ts";
import { flowOf, overlaps, type ShipContext } from "./context.ts";
import type { Plan } from "./plan.ts";
import { hasFlatState } from "./state-shape.ts";

export function findProxyComparisons(context: ShipContext, plan: Plan): void {
  const { effects, inData } = flowOf(context, plan);
  if (effects.comparisons.size === 0) return;
  const { heap, setup, cells } = effects;
  const { model } = plan.component;
  const flat = hasFlatState(model) ? heap.get(setup, model.containers.state!.binding.name) : undefined;
  const inDeepCells = heap.reach(new Set([...cells].filter((cell) => !flat?.has(cell))));

  const mayBeProxy = (object: HeapObject): boolean => {
    // At build time too, a parent's state may be reactive.
    if (object.origin === "props") return !!plan.owned || plan.changedProps.size > 0 || inDeepCells.has(object);
    if (object.origin === "module") return overlaps(object.sharedAs, context.announced["module written"]);
    const isPassedIn = object.origin === "context" || object.origin === "callback";
    return isPassedIn || isCell(object) || inDeepCells.has(object) || (plan.reactiveData && inData.has(object));
  };
  const mayBeData = ({ kind, origin, sharedAs }: HeapObject): boolean =>
    origin === "module"
      ? overlaps(sharedAs, context.announced["module written"])
      : kind !== "platform" && kind !== "function" && kind !== "built-in";
  const dataIn = (value: Value): HeapObject[] => [...value].filter(mayBeData);
  const meets = ([left, right]: Comparison): boolean => {
    if (!right) return dataIn(heap.reach(left)).some(mayBeProxy);
    const sides = [dataIn(left), dataIn(right)];
    return sides.every((side) => side.length > 0) && sides.flat().some(mayBeProxy);
  };
  for (const [node, comparisons] of effects.comparisons) if (comparisons.some(meets)) plan.meetsProxies.add(node);
}
