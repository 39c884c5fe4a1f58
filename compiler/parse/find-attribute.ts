// Questions about a tag's attributes.
import { lowerCase } from "./elements.ts";
import type { Attribute, BoundAttribute, InterpolatedAttribute, LiteralAttribute } from "./tree.ts";

type HasAttributes = { readonly attributes: readonly Attribute[] };
export type ValuedAttribute = LiteralAttribute | InterpolatedAttribute | BoundAttribute;

/** The attribute with this name, literal or bound. A handler for an event of that name does not count. */
export function attributeNamed({ attributes }: HasAttributes, name: string): ValuedAttribute | undefined {
  return attributes.find(
    (found): found is ValuedAttribute => "name" in found && found.kind !== "event" && found.name === name,
  );
}

/** An attribute's literal value: empty for a bare attribute, and `undefined` for one that is absent or computed. */
export function literalValue(tag: HasAttributes, name: string): string | undefined {
  const attribute = attributeNamed(tag, name);
  return attribute?.kind === "literal" ? (attribute.value ?? "") : undefined;
}

/** An `<input>`'s type in lower case, which is `text` where it is absent or computed. */
export function inputType(input: HasAttributes): string {
  return lowerCase(literalValue(input, "type") || "text");
}

/** `<script type="application/ld+json">`, whose content may be one `{{ value }}`. */
export function isStructuredData(name: string, tag: HasAttributes): boolean {
  return name === "script" && lowerCase(literalValue(tag, "type") ?? "") === "application/ld+json";
}

/** An element that is no field, but whose content the visitor may be able to edit. */
export function isEditable(name: string, tag: HasAttributes): boolean {
  const isField = name === "input" || name === "textarea" || name === "select";
  return (
    !isField && attributeNamed(tag, "contenteditable") !== undefined && literalValue(tag, "contenteditable") !== "false"
  );
}
