// The elements that browser code treats in a way of their own.
import { isEscapableText, isRawText } from "../parse/elements.ts";
import { isEditable } from "../parse/find-attribute.ts";
import type { Attribute, ElementNode } from "../parse/tree.ts";

/** Its content is no part of the page as scripts see it. */
export function isInert({ tag, namespace }: ElementNode): boolean {
  return namespace === "html" && (tag === "template" || tag === "noscript" || isRawText(tag));
}

/** Its text is bound as a whole: a marker in it would be text, or would not survive the visitor's typing. */
export function holdsOnlyText(node: ElementNode): boolean {
  const { tag, namespace, children } = node;
  const isEditableText = isEditable(tag, node) && children.every(({ kind }) => kind === "text");
  return namespace === "html" && (isEscapableText(tag) || isEditableText);
}

/** Options, radio buttons and checkboxes, whose `:value` an `i-model` takes as it is. */
export function isChoice({ tag, attributes }: ElementNode): boolean {
  const isBox = (one: Attribute): boolean =>
    one.kind === "literal" && one.name === "type" && ["radio", "checkbox"].includes(one.value?.toLowerCase() ?? "");
  return tag === "option" || (tag === "input" && attributes.some(isBox));
}
