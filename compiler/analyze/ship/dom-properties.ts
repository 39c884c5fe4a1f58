// The attributes that HTML cannot express, and that so take a script even if they never change.
import type { Attribute, ElementNode } from "../../parse/tree.ts";
import { correctionsAt, flowOf, type ShipContext } from "./context.ts";
import type { Plan } from "./plan.ts";

const OBJECT_KINDS = new Set(["object", "array", "map", "set", "function"]);

export function needsProperty(context: ShipContext, plan: Plan, { tag }: ElementNode, attribute: Attribute): boolean {
  if (!("name" in attribute) || attribute.kind === "event") return false;
  const { name, span } = attribute;
  if (tag === "input") return name === "indeterminate";
  if (!tag.includes("-") || attribute.kind !== "bound" || name === "class" || name === "style") return false;
  // Of a prop or of loaded data, only the prerender can tell whether it is an object.
  if (correctionsAt(context.modules, plan.component.path, span).includes("is an object")) return true;
  return [...flowOf(context, plan).effects.unitOf(attribute.value)!.value].some(({ kind }) => OBJECT_KINDS.has(kind));
}
