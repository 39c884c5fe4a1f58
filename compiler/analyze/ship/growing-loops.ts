// The loops whose rows never go or move, since their list is only ever pushed to.
import type { ForNode, Snippet } from "../../parse/tree.ts";
import { soleLink } from "../script/declarations.ts";
import { allNodes } from "../template-walk.ts";
import { flowOf, linkedOf, type ShipContext } from "./context.ts";
import { changesLater, mayDiffer } from "./liveness.ts";
import type { Plan } from "./plan.ts";

/** Finds the loops that only grow. It holds only for a component whose state no other code can reach. */
export function findGrowingLoops(context: ShipContext, plan: Plan): ForNode[] {
  const flow = flowOf(context, plan);
  const { template, model } = plan.component;
  const changesOnlyByPush = (snippet: Snippet): boolean => {
    const { unit, summary } = flow.shown(snippet);
    const changes = flow
      .reads(summary)
      .some((location) => changesLater(context, flow, location, ({ access }) => !!access.isPush));
    return !changes && !mayDiffer(context, plan, flow.taints(unit));
  };
  const grows = ({ source, key, children }: ForNode): boolean => {
    const link = soleLink(source.root, linkedOf(plan, source).links);
    const { value } = flow.shown(source).unit;
    if (link?.binding?.kind !== "state" || value.size === 0 || [...value].some(({ kind }) => kind !== "array"))
      return false;
    const usesLoop = model.links.some(({ binding }) => binding?.kind === "loop" && binding.rowsOf === source);
    // The setup of a child may throw, and a row that has failed is made anew.
    const hasChild = allNodes(children).some(({ kind }) => kind === "component" || kind === "outlet");
    const keyReads = key ? flow.reads(flow.shown(key).summary) : [];
    const keepsKeys = !key || (changesOnlyByPush(key) && keyReads.every(({ object }) => object.kind !== "array"));
    return !usesLoop && !hasChild && keepsKeys && changesOnlyByPush(source);
  };
  return allNodes(template).filter(
    (node): node is ForNode => node.kind === "for" && plan.bindings.blocks.get(node) === "live" && grows(node),
  );
}
