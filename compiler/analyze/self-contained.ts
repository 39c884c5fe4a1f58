// Whether a component's browser code is over once its nodes have left the page, so that nothing has to stop it.
import type { Attribute, TemplateNode } from "../parse/tree.ts";
import type { PlannedComponent } from "./planned.ts";
import { HOOK_NAMES } from "./script/model.ts";
import { allNodes } from "./template-walk.ts";

/** The kinds of attribute that involve only their element and the component's state. */
const LOCAL_KINDS: readonly Attribute["kind"][] = ["literal", "interpolated", "bound", "event", "model", "html"];

/** It holds if only events on its own nodes run its code, and that code reaches only those nodes and its own state. */
export function isSelfContained({ model, plan }: PlannedComponent): boolean {
  return (
    !(["outside", "library", "store"] as const).some((fact) => plan.facts.has(fact)) &&
    HOOK_NAMES.every((name) => model.hooks[name].length === 0) &&
    !plan.bindings.head &&
    allNodes(model.parsed.template).every(isLocal)
  );
}

function isLocal(node: TemplateNode): boolean {
  if (node.kind !== "element") return true;
  // A custom element may keep what it is given, and change it at any time.
  const isCustom = node.tag.includes("-") || node.is !== undefined;
  return node.attributes.every(({ kind }) => (isCustom ? kind === "literal" : LOCAL_KINDS.includes(kind)));
}
