// Images and controls that a screen reader could not name. Where the markup alone cannot tell, nothing is reported.
import { allNodes, childListsOf } from "../../analyze/template-walk.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { attributeNamed, inputType, literalValue } from "../../parse/find-attribute.ts";
import type { ElementNode, TemplateNode } from "../../parse/tree.ts";

const NAMING_ATTRIBUTES = ["aria-label", "aria-labelledby", "title"];
const SELF_NAMING_INPUTS = new Set(["hidden", "submit", "reset", "button"]);

/** `nodes`: all the nodes of `template`. */
export function reportUnnamedControls(
  template: readonly TemplateNode[],
  nodes: readonly TemplateNode[],
  report: Report,
): void {
  const labelled = nodes.flatMap(
    (node) => (node.kind === "element" && node.tag === "label" && attributeNamed(node, "for")) || [],
  );

  const hasLabel = (element: ElementNode): boolean => {
    const id = attributeNamed(element, "id");
    // An id that is passed in may be meant for a label of the parent's.
    if (id?.kind !== "literal") return id !== undefined;
    return labelled.some((target) => target.kind !== "literal" || target.value === id.value);
  };

  const inspect = (element: ElementNode, mayBeInLabel: boolean): void => {
    const { tag, tagSpan } = element;
    if (element.namespace !== "html" || element.is || mayBeNamed(element)) return;
    const kind = tag === "input" ? inputType(element) : tag;
    if (kind === "img" || kind === "image") {
      const isDecoration = ["presentation", "none"].includes(literalValue(element, "role") ?? "");
      if (!attributeNamed(element, "alt") && !isDecoration) report(tagSpan, "image_alt_missing", tag);
    } else if (
      tag === "button" ||
      tag === "select" ||
      tag === "textarea" ||
      (tag === "input" && !SELF_NAMING_INPUTS.has(kind))
    ) {
      const isNamed = mayBeInLabel || hasLabel(element) || (tag === "button" && mayHaveText(element));
      if (!isNamed) report(tagSpan, "control_label_missing", tag);
    }
  };

  const visit = (siblings: readonly TemplateNode[], mayBeInLabel: boolean): void => {
    for (const node of siblings) {
      if (
        node.kind === "element" &&
        (attributeNamed(node, "hidden")?.kind === "literal" || literalValue(node, "aria-hidden") === "true")
      )
        continue;
      if (node.kind === "element") inspect(node, mayBeInLabel);
      const labels = node.kind === "component" || (node.kind === "element" && node.tag === "label");
      for (const children of childListsOf(node)) visit(children, mayBeInLabel || labels);
    }
  };
  visit(template, false);
}

function mayBeNamed(element: ElementNode): boolean {
  return (
    element.attributes.some(({ kind }) => kind === "spread") ||
    NAMING_ATTRIBUTES.some((name) => attributeNamed(element, name) && literalValue(element, name) !== "")
  );
}

function mayHaveText(button: ElementNode): boolean {
  return allNodes([button]).some((node) => {
    if (node.kind === "text") return node.parts.some((part) => typeof part !== "string" || part.trim() !== "");
    if (node.kind !== "element") return node.kind === "component" || node.kind === "outlet";
    const hasAlt = attributeNamed(node, "alt") !== undefined && literalValue(node, "alt") !== "";
    return hasAlt || mayBeNamed(node) || node.attributes.some(({ kind }) => kind === "html");
  });
}
