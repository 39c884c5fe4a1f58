import type { Attribute, Expression, TemplateNode, TextPart } from "../parse/tree.ts";

export function childListsOf(node: TemplateNode): (readonly TemplateNode[])[] {
  switch (node.kind) {
    case "element":
    case "for":
      return [node.children];
    case "if":
      return node.branches.map(({ children }) => children);
    case "component":
      return node.slots.map(({ children }) => children);
    default:
      return [];
  }
}

/** Every node, in document order. */
export function allNodes(nodes: readonly TemplateNode[], found: TemplateNode[] = []): TemplateNode[] {
  for (const node of nodes) {
    found.push(node);
    for (const children of childListsOf(node)) allNodes(children, found);
  }
  return found;
}

/** The elements and components that have no element or component around them. */
export function rootsOf(nodes: readonly TemplateNode[]): TemplateNode[] {
  return nodes.flatMap((node) =>
    node.kind === "if" || node.kind === "for" ? childListsOf(node).flatMap(rootsOf) : node,
  );
}

export function expressionsAmong(parts: readonly TextPart[]): Expression[] {
  return parts.filter((part) => typeof part !== "string");
}

/** Those that make up its value; none for a handler or a trait. */
export function valueExpressions(attribute: Attribute): Expression[] {
  if (attribute.kind === "interpolated") return expressionsAmong(attribute.parts);
  return attribute.kind !== "literal" && "value" in attribute ? [attribute.value] : [];
}

/** The expressions that rendering a node evaluates, but for those of its children. */
export function renderedExpressions(node: TemplateNode): Expression[] {
  switch (node.kind) {
    case "text":
      return expressionsAmong(node.parts);
    case "outlet":
      return [];
    case "for":
      return [node.source];
    case "if":
      return node.branches.flatMap(({ condition }) => condition ?? []);
    case "element":
      return node.attributes.flatMap((attribute) => (attribute.kind === "ref" ? [] : valueExpressions(attribute)));
    case "component":
      return [...(node.is ? [node.is] : []), ...node.attributes.flatMap(valueExpressions)];
  }
}
