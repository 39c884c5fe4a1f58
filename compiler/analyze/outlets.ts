import type { TemplateNode } from "../parse/tree.ts";
import type { LinkedComponent } from "./components.ts";
import { mapChildren } from "./template-walk.ts";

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
        : mapChildren(written, (children) => resolveOutlets(component, children));
    const before = resolved.at(-1);
    if (before?.kind === "text" && node.kind === "text")
      resolved[resolved.length - 1] = { ...before, parts: [...before.parts, ...node.parts] };
    else resolved.push(node);
  }
  return resolved;
}
