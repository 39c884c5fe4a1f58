// The values that browser code holds, that the HTML was made from, and that no code is known to change.
import { isCell } from "../effects/flow.ts";
import { ANY, type Value } from "../effects/heap.ts";
import type { Piece } from "../script/model.ts";
import { flowOf, type ShipContext } from "./context.ts";
import { changesLater } from "./liveness.ts";
import type { FixedValue, Plan } from "./plan.ts";

/** Finds the fixed values that `moonc watch` checks for changes. */
export function findFixedValues(context: ShipContext, plan: Plan): FixedValue[] {
  const flow = flowOf(context, plan);
  const { heap, setup } = flow.effects;
  const { model } = plan.component;
  const unbound = plan.expressions.filter((expression) => !plan.bindings.snippets.has(expression));
  const shown = new Set(unbound.flatMap((one) => flow.reads(flow.shown(one).summary)).map(({ object }) => object));

  const isShownAndConstant = (value: Value): boolean => {
    const objects = [...heap.reach(value)];
    const mayChange = objects.some(
      (object) => isCell(object) || changesLater(context, flow, { object, key: ANY, deep: false }),
    );
    return !mayChange && objects.some((object) => shown.has(object));
  };
  const fixedIn = (piece: Piece, path: FixedValue["path"], value: Value): FixedValue[] =>
    plan.browser.pieces.has(piece) && isShownAndConstant(value) ? [{ path, node: piece.node! }] : [];

  const data = model.containers.data?.binding;
  return model.declarations.flatMap((declaration) => {
    if (declaration.scope !== "setup" || (declaration.form !== "variable" && declaration.form !== "returned"))
      return [];
    if (data?.parts && data.declarations[0] === declaration) {
      const [object] = heap.get(setup, data.name);
      return [...data.parts].flatMap(([key, part]) => fixedIn(part, [data.name, key], heap.lookUp(object!, key)));
    }
    return declaration.names.flatMap((name) => fixedIn(declaration, [name], heap.get(setup, name)));
  });
}
