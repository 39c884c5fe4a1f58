// Adds the `<tbody>`, `<tr>` and `<colgroup>` that a browser would, around whole loops and conditions.
import { tableSections } from "./elements.ts";
import type { ElementNode, TemplateNode } from "./tree.ts";

/** The element that a browser puts between `parent` and `child`, if any. */
export function impliedBetween(parent: string, child: string): string | undefined {
  const isCell = child === "td" || child === "th";
  if (parent === "table") return isCell || child === "tr" ? "tbody" : child === "col" ? "colgroup" : undefined;
  return isCell && tableSections.has(parent) ? "tr" : undefined;
}

export function addImpliedElements(parent: string, nodes: readonly TemplateNode[]): readonly TemplateNode[] {
  if (parent !== "table" && !tableSections.has(parent)) return nodes;
  const result: TemplateNode[] = [];
  let run: { tag: string; nodes: TemplateNode[] } | undefined;
  const endRun = (): void => {
    if (run) result.push(impliedElement(run.tag, run.nodes));
    run = undefined;
  };
  for (const node of nodes) {
    const wanted = new Set(
      rootTags(node)
        .filter((tag) => tag !== "template" && (run?.tag === "colgroup" || !fitsAnywhere.includes(tag)))
        .map((tag) => impliedBetween(parent, tag)),
    );
    // A node that needs nothing stays in the current run. One that needs several elements gets them inside itself.
    let tag = run?.tag;
    if (wanted.size > 0) tag = wanted.size === 1 ? [...wanted][0] : undefined;
    if (tag !== run?.tag) endRun();
    if (tag) (run ??= { tag, nodes: [] }).nodes.push(node);
    else result.push(wanted.size > 1 ? addInside(parent, node) : node);
  }
  endRun();
  return result;
}

const fitsAnywhere = ["script", "style", "input"];

function impliedElement(tag: string, nodes: readonly TemplateNode[]): ElementNode {
  const { start } = nodes[0]!.span;
  const span = { start, end: nodes.at(-1)!.span.end };
  const children = addImpliedElements(tag, nodes);
  return { kind: "element", span, tag, tagSpan: { start, end: start }, namespace: "html", attributes: [], children };
}

function rootTags(node: TemplateNode): string[] {
  if (node.kind === "if") return node.branches.flatMap(({ children }) => children.flatMap(rootTags));
  if (node.kind === "for") return node.children.flatMap(rootTags);
  return node.kind === "element" ? [node.tag] : [];
}

/** For a block that holds both rows and whole sections. */
function addInside(parent: string, node: TemplateNode): TemplateNode {
  if (node.kind === "for") return { ...node, children: addImpliedElements(parent, node.children) };
  if (node.kind !== "if") return node;
  const branches = node.branches.map((branch) => ({
    ...branch,
    children: addImpliedElements(parent, branch.children),
  }));
  return { ...node, branches };
}
