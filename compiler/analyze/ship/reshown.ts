// Content that a child hides and shows is set up anew each time. Its HTML from the build serves only while nothing that
// it reads has changed.
import type { TemplateNode } from "../../parse/tree.ts";
import { allNodes } from "../template-walk.ts";
import type { ShipContext } from "./context.ts";
import type { Plan } from "./plan.ts";

export function findReshownNodes(context: ShipContext, plan: Plan): void {
  const { path, template } = plan.component;
  const { demands } = context;
  const add = (nodes: readonly TemplateNode[]): void => {
    for (const node of allNodes(nodes)) {
      plan.reshown.add(node);
      for (const target of node.kind === "component" ? plan.usages.get(node)!.targets : [])
        if (demands.add(path, target.component.path, "reshown")) context.revisit(target);
    }
  };
  for (const { node, targets } of plan.usages.values()) {
    for (const { name, children } of node.client ? [] : node.slots) {
      if (!targets.some(({ creatableSlots, reshownSlots }) => creatableSlots.has(name) || reshownSlots.has(name)))
        continue;
      add(children);
      for (const inner of allNodes(children)) if (inner.kind === "outlet") plan.reshownSlots.add(inner.name);
    }
  }
  if (demands.has(path, "reshown")) add(template);
}
