// Unknown code that stays at build time is taken to read and write no state. The prerender runs it, and so can check.
import { suspends } from "../../syntax/references.ts";
import { namesIn, type Taints } from "../effects/flow.ts";
import type { Summary, Unit } from "../effects/trace.ts";
import { flowOf, type ShipContext } from "./context.ts";
import { type Plan, ships } from "./plan.ts";
import { setupPieces } from "./setup-effects.ts";

export function findAssumptions(context: ShipContext, plan: Plan): void {
  const flow = flowOf(context, plan);
  const { model } = plan.component;
  const assume = (key: object, summary: Summary, taints: Taints): void => {
    if (!summary.marks.has("unknown")) return;
    // Code that is known to touch something reactive need not be watched for that.
    const meetsParents = flow.reads(summary).some(({ object }) => object.origin === "props" && object.path.length > 0);
    const cells =
      !taints.has("cell") && !taints.has("store") && !meetsParents && namesIn(taints, "context").length === 0;
    const clock = ships(plan) && !taints.has("varies");
    if (cells || clock) plan.assumptions.set(key, { cells, clock });
  };
  const assumeOfUnit = (key: object, unit: Unit): void => assume(key, flow.summary(unit), flow.taints(unit));

  const sentVariables = plan.browser.sent.flatMap((sent) =>
    sent.kind === "variable" ? sent.binding.declarations : [],
  );
  for (const [unit, piece] of setupPieces(context, plan)) {
    const runsInBrowser = plan.browser.pieces.has(piece) && !sentVariables.some((declaration) => declaration === piece);
    const isMember = model.declarations.some((one) => one === piece && one.scope === "class");
    if (unit.phase === "setup" && !isMember && !runsInBrowser && !suspends(piece.uses)) assumeOfUnit(piece, unit);
  }
  for (const expression of plan.expressions) {
    if (!plan.bindings.snippets.has(expression)) assumeOfUnit(expression, flow.effects.unitOf(expression)!);
  }
  for (const sent of plan.browser.sent) {
    if (sent.kind === "expression" && sent.runsUnknownCode)
      plan.assumptions.set(sent, { cells: !sent.inPlace, clock: true });
  }
}
