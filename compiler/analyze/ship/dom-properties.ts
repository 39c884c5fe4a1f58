// The attributes that HTML cannot express, and that so take a script even if they never change.
import type { Attribute, ElementNode } from "../../parse/tree.ts";
import type { Value } from "../effects/heap.ts";
import { correctionsAt, flowOf, type ShipContext } from "./context.ts";
import type { Plan } from "./plan.ts";

const OBJECT_KINDS = new Set(["object", "array", "map", "set", "function"]);

export function needsProperty(context: ShipContext, plan: Plan, { tag }: ElementNode, attribute: Attribute): boolean {
  if (tag === "input") return "name" in attribute && attribute.kind !== "event" && attribute.name === "indeterminate";
  const mayBeProperty = attribute.kind === "spread" || (attribute.kind === "bound" && !isText(attribute.name));
  if (!tag.includes("-") || !mayBeProperty) return false;
  // Of a prop or of loaded data, only the prerender can tell whether it is an object.
  if (correctionsAt(context.modules, plan.component.path, attribute.span).includes("is an object")) return true;
  const { value } = flowOf(context, plan).effects.unitOf(attribute.value)!;
  if (attribute.kind === "bound") return hasObject(value);
  const fields = [...value].flatMap((object) => [...object.fields]);
  return fields.some(([key, { objects }]) => typeof key === "string" && !isText(key) && hasObject(objects));
}

/** Whether an object under this name is turned into text. */
const isText = (name: string): boolean => name === "class" || name === "style";

const hasObject = (value: Value): boolean => [...value].some(({ kind }) => OBJECT_KINDS.has(kind));
