import type { OutletNode, TemplateNode } from "../parse/tree.ts";
import type { ComponentModel } from "./script/model.ts";
import { fallbackOf, showsSlot } from "./script/slot-uses.ts";
import { mapChildren, outletsIn } from "./template-walk.ts";

/** Leaves only plain outlets: a fallback becomes a condition, and a name of the author's own becomes text. */
export function resolveOutlets(model: ComponentModel, nodes: readonly TemplateNode[]): readonly TemplateNode[] {
  return outletsIn(nodes).length === 0 ? nodes : withPlainOutlets(model, nodes);
}

function withPlainOutlets(model: ComponentModel, nodes: readonly TemplateNode[]): readonly TemplateNode[] {
  const resolved: TemplateNode[] = [];
  for (const written of nodes) {
    const node =
      written.kind === "outlet"
        ? resolveOutlet(model, written)
        : mapChildren(written, (children) => withPlainOutlets(model, children));
    const before = resolved.at(-1);
    if (before?.kind === "text" && node.kind === "text")
      resolved[resolved.length - 1] = { ...before, parts: [...before.parts, ...node.parts] };
    else resolved.push(node);
  }
  return resolved;
}

function resolveOutlet(model: ComponentModel, node: OutletNode): TemplateNode {
  const { span, slot } = node;
  if (!showsSlot(node, model)) return { kind: "text", span, parts: [node.expression] };
  const fallback = fallbackOf(node, model);
  if (!fallback) return node;
  const filled = { condition: slot, children: [{ ...node, fallback: undefined }] };
  return { kind: "if", span, branches: [filled, { children: withPlainOutlets(model, [fallback]) }] };
}
