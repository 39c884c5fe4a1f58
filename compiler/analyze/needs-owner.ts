// Whether something has to stop a component when its nodes leave the page, or to hand it a context.
import type { Attribute, TemplateNode } from "../parse/tree.ts";
import type { PlannedComponent } from "./planned.ts";
import { HOOK_NAMES } from "./script/model.ts";
import { serverFormsOf } from "./server-functions/forms.ts";
import type { Fact } from "./ship/plan.ts";
import { allNodes } from "./template-walk.ts";

const OUTWARD_FACTS: readonly Fact[] = ["outside", "library", "store"];
/** The kinds of attribute that involve only their element and the component's state. */
const LOCAL_KINDS: readonly Attribute["kind"][] = ["literal", "interpolated", "bound", "event", "model", "html"];

/**
 * A component needs no owner if only events on its own nodes run its code, and that code reaches only those nodes and
 * its own state. `libraryUse` has the names that it and its modules take from `lspa`.
 */
export function needsOwner({ ships, model, plan }: PlannedComponent, libraryUse: readonly string[]): boolean {
  // What waits for a lazy child listens on the window, even if the parent is static.
  if ([...plan.usages.keys()].some(({ lazy }) => lazy !== undefined)) return true;
  if (!ships) return false;
  return (
    libraryUse.length > 0 ||
    OUTWARD_FACTS.some((fact) => plan.facts.has(fact)) ||
    HOOK_NAMES.some((name) => model.hooks[name].length > 0) ||
    model.serverFunctions.length > 0 ||
    serverFormsOf(model).length > 0 ||
    plan.bindings.head ||
    !allNodes(model.parsed.template).every(isLocal)
  );
}

function isLocal(node: TemplateNode): boolean {
  if (node.kind !== "element") return true;
  // A custom element may keep what it is given, and change it at any time.
  const isCustom = node.tag.includes("-") || node.is !== undefined;
  return node.attributes.every(({ kind }) => (isCustom ? kind === "literal" : LOCAL_KINDS.includes(kind)));
}
