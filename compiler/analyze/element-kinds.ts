// The elements that browser code treats in a way of their own.
import { isEscapableText, isRawText } from "../parse/elements.ts";
import { inputType, isEditable } from "../parse/find-attribute.ts";
import type { ElementNode } from "../parse/tree.ts";

/** Whether an element's content is no part of the page as scripts see it. */
export function isInert({ tag, namespace }: ElementNode): boolean {
  return namespace === "html" && (tag === "template" || tag === "noscript" || isRawText(tag));
}

/** Whether an element's text is bound as a whole: a marker in it would be text, or be lost to typing. */
export function holdsOnlyText(node: ElementNode): boolean {
  const { tag, namespace, children } = node;
  const isEditableText = isEditable(tag, node) && children.every(({ kind }) => kind === "text");
  return namespace === "html" && (isEscapableText(tag) || isEditableText);
}

/** Options, radio buttons and checkboxes, whose `:value` an `i-model` takes as it is. */
export function isChoice(node: ElementNode): boolean {
  return node.tag === "option" || (node.tag === "input" && ["radio", "checkbox"].includes(inputType(node)));
}
