// Ways to walk and to copy a template's tree.
import type { Attribute, Expression, OutletNode, PatternSnippet, TemplateNode, TextPart } from "../parse/tree.ts";

export function childListsOf(node: TemplateNode): (readonly TemplateNode[])[] {
  switch (node.kind) {
    case "element":
    case "for":
      return [node.children];
    case "if":
      return node.branches.map(({ children }) => children);
    case "component":
      return node.slots.map(({ children }) => children);
    case "text":
    case "outlet":
      return [];
  }
}

/** A copy of the node, with each of its lists of children put through `map`. */
export function mapChildren(
  node: TemplateNode,
  map: (nodes: readonly TemplateNode[]) => readonly TemplateNode[],
): TemplateNode {
  switch (node.kind) {
    case "element":
    case "for":
      return { ...node, children: map(node.children) };
    case "if":
      return { ...node, branches: node.branches.map((branch) => ({ ...branch, children: map(branch.children) })) };
    case "component":
      return { ...node, slots: node.slots.map((slot) => ({ ...slot, children: map(slot.children) })) };
    case "text":
    case "outlet":
      return node;
  }
}

/** The patterns of a node's `i-for`, or of the `l-let` of its slots. */
export function patternsOf(node: TemplateNode): readonly PatternSnippet[] {
  if (node.kind === "for") return node.patterns;
  return node.kind === "component" ? node.slots.flatMap(({ pattern }) => pattern ?? []) : [];
}

/** The outlets among these nodes and in them, with those that are fallbacks. */
export function outletsIn(nodes: readonly TemplateNode[]): OutletNode[] {
  return allNodes(nodes)
    .filter((node) => node.kind === "outlet")
    .flatMap((node) => (node.fallback ? [node, ...outletsIn([node.fallback])] : node));
}

/** Every node, in document order. */
export function allNodes(nodes: readonly TemplateNode[], found: TemplateNode[] = []): TemplateNode[] {
  for (const node of nodes) {
    found.push(node);
    // Most passes come through here, so this does without the lists that `childListsOf` makes.
    if (node.kind === "text" || node.kind === "outlet") continue;
    if (node.kind === "element" || node.kind === "for") allNodes(node.children, found);
    else for (const { children } of node.kind === "if" ? node.branches : node.slots) allNodes(children, found);
  }
  return found;
}

/** The elements and components that have no element or component around them. */
export function rootsOf(nodes: readonly TemplateNode[]): TemplateNode[] {
  return nodes.flatMap((node) =>
    node.kind === "if" || node.kind === "for" ? childListsOf(node).flatMap(rootsOf) : node,
  );
}

/** The attributes of an element or a component; none for any other node. */
export function attributesOf(node: TemplateNode): readonly Attribute[] {
  return node.kind === "element" || node.kind === "component" ? node.attributes : [];
}

export function expressionsAmong(parts: readonly TextPart[]): Expression[] {
  return parts.filter((part) => typeof part !== "string");
}

/** The expressions that make up an attribute's value; none for a handler or a trait. */
export function valueExpressions(attribute: Attribute): Expression[] {
  switch (attribute.kind) {
    case "interpolated":
      return expressionsAmong(attribute.parts);
    case "bound":
    case "model":
    case "spread":
    case "html":
    case "ref":
      return [attribute.value];
    case "literal":
    case "event":
    case "use":
    case "transition":
      return [];
  }
}

/** The expressions that rendering a node evaluates, but for those of its children. */
export function renderedExpressions(node: TemplateNode): Expression[] {
  switch (node.kind) {
    case "text":
      return expressionsAmong(node.parts);
    case "outlet":
      return node.value ? [node.value] : [];
    case "for":
      return [node.source];
    case "if":
      return node.branches.flatMap(({ condition }) => condition ?? []);
    case "element":
      if (node.attributes.length === 0) return [];
      return node.attributes.flatMap((attribute) => (attribute.kind === "ref" ? [] : valueExpressions(attribute)));
    case "component":
      return [...(node.is ? [node.is] : []), ...node.attributes.flatMap(valueExpressions)];
  }
}
