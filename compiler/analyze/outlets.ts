import type { TemplateNode } from "../parse/tree.ts";
import type { LinkedComponent } from "./components.ts";

/** Where `children` or `slots` is a name of the author's own, `{{ children }}` is ordinary text. */
export function resolveOutlets(component: LinkedComponent, nodes: readonly TemplateNode[]): readonly TemplateNode[] {
  const isText = (node: TemplateNode): boolean => {
    const binding =
      node.kind === "outlet" ? component.model.templateUses.get(node.expression)!.links[0]!.binding : undefined;
    return binding !== undefined && binding.kind !== "slots" && binding.kind !== "props";
  };
  const resolved: TemplateNode[] = [];
  for (const written of nodes) {
    const node =
      written.kind === "outlet" && isText(written)
        ? ({ kind: "text", span: written.span, parts: [written.expression] } as const)
        : withChildren(written, (children) => resolveOutlets(component, children));
    const before = resolved.at(-1);
    if (before?.kind === "text" && node.kind === "text")
      resolved[resolved.length - 1] = { ...before, parts: [...before.parts, ...node.parts] };
    else resolved.push(node);
  }
  return resolved;
}

function withChildren(
  node: TemplateNode,
  map: (nodes: readonly TemplateNode[]) => readonly TemplateNode[],
): TemplateNode {
  if (node.kind === "element" || node.kind === "for") return { ...node, children: map(node.children) };
  if (node.kind === "if")
    return { ...node, branches: node.branches.map((branch) => ({ ...branch, children: map(branch.children) })) };
  if (node.kind === "component")
    return { ...node, slots: node.slots.map((slot) => ({ ...slot, children: map(slot.children) })) };
  return node;
}
