// The markup from which the browser creates a view: the static parts, and a marker for each ref.
import { ANCHOR_HTML, EMPTY_TEXT, markerHtml, NEXT_ELEMENT, NEXT_NODE } from "../../runtime/shared/markers.ts";
import type { NodeIr, ViewIr } from "../lower/ir.ts";
import { isVoid } from "../parse/elements.ts";
import type { Namespace } from "../parse/tree.ts";

const WRAPPERS: Partial<Record<Namespace, string>> = { svg: "svg", mathml: "math" };

/**
 * The HTML of a view's template. If `wrapped`, it is inside an `<svg>` or `<math>` that only gives it its namespace.
 */
export function cloneMarkup({ nodes }: ViewIr): { html: string; wrapped: boolean } {
  const first = nodes[0];
  const last = nodes.at(-1);
  // A block puts its content before its anchor, so it cannot be what marks the start of the frame.
  const canStart = first?.kind === "element" || (first?.kind === "markup" && !isTranslatable(first));
  const html = (canStart ? "" : ANCHOR_HTML) + markupOf(nodes) + (last && isTranslatable(last) ? ANCHOR_HTML : "");
  const foreign = nodes.find(
    (node) => node.kind === "element" && node.namespace !== "html" && node.tag !== WRAPPERS[node.namespace],
  );
  const wrapper = foreign?.kind === "element" ? WRAPPERS[foreign.namespace] : undefined;
  return { html: wrapper ? `<${wrapper}>${html}</${wrapper}>` : html, wrapped: wrapper !== undefined };
}

/** A browser that translates the page replaces such a node, so it cannot mark an end of a frame. */
function isTranslatable(node: NodeIr): boolean {
  return node.kind === "print" || (node.kind === "markup" && node.html.trim() !== "");
}

function markupOf(nodes: readonly NodeIr[]): string {
  return nodes.map(markupOfNode).join("");
}

function markupOfNode(node: NodeIr): string {
  if (node.kind === "markup") return node.html;
  if (node.kind === "element") {
    const { tag, namespace, staticAttributes, children, ref } = node;
    return `${ref ? markerHtml(NEXT_ELEMENT + tag) : ""}<${tag}${staticAttributes}>${markupOf(children)}${namespace === "html" && isVoid(tag) ? "" : `</${tag}>`}`;
  }
  if (!("ref" in node) || !node.ref) return "";
  return markerHtml(node.kind === "print" ? EMPTY_TEXT : NEXT_NODE);
}
