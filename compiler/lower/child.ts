// A component's tag.
import { dirname, relative, sep } from "node:path";
import { clientKey } from "../analyze/page-contents.ts";
import { fillConditionOf, passedOnSlots } from "../analyze/ship/conditional-slots.ts";
import type { ComponentNode, SlotContent } from "../parse/tree.ts";
import { patternNames } from "../syntax/nodes.ts";
import { js, literal } from "./code.ts";
import type { Lowering } from "./context.ts";
import type { ChildIr, SlotIr } from "./ir.ts";
import { needsOf } from "./needs.ts";
import { lowerProp } from "./props.ts";
import { lowerNodes, lowerView } from "./template.ts";

/** What generated code calls the component that shows an element by its name. */
export const ELEMENT_NAME = "$Element";

export function lowerChild(node: ComponentNode, lowering: Lowering): ChildIr {
  const { plan, styles } = lowering.component;
  const hasElement = plan.component.tags.get(node.tagSpan)!.element !== undefined;
  const { props, targets } = plan.usages.get(node)!;
  const usage = plan.bindings.usages.get(node);
  const ref = usage && lowering.nameRef(node.tag);
  const inSlot = { ...lowering, inPlainSelect: false };
  const target = node.client ? lowering.project.planned(targets[0]!.component.path) : undefined;
  return {
    kind: "child",
    component: node.is ? lowering.expressions.value(node.is) : node.tag,
    dynamic: node.is !== undefined,
    client: target && {
      needs: JSON.stringify({
        ...needsOf(target),
        key: clientKey(target.key),
        slots: undefined,
        passive: undefined,
        client: true,
      }),
      fallback: node.slots.flatMap(({ children }) => lowerNodes(children, inSlot)),
    },
    props: props.map((prop) => lowerProp(prop, usage, targets, lowering)),
    elementArguments: hasElement ? [ELEMENT_NAME, ...(styles.scope ? [literal(styles.scope)] : [])] : [],
    lazy:
      node.lazy === undefined
        ? undefined
        : { when: node.lazy, specifier: specifierOf(targets[0]!.component.path, lowering) },
    slots: (node.client ? [] : node.slots).map((slot) => lowerSlot(slot, node, inSlot)),
    mode: usage?.mode,
    ref,
  };
}

function specifierOf(target: string, { component, project }: Lowering): string {
  const shown = project.host.displayPath(target);
  return shown.startsWith("lspa/") ? shown : `./${relative(dirname(component.path), target).replaceAll(sep, "/")}`;
}

function lowerSlot(slot: SlotContent, node: ComponentNode, lowering: Lowering): SlotIr {
  const { plan } = lowering.component;
  const binding = plan.bindings.usages.get(node)?.slots.get(slot.name);
  const { name, pattern, children } = slot;
  const { expressions } = lowering;
  const inner = pattern ? { ...lowering, expressions: expressions.inSlot(pattern) } : lowering;
  const written = fillConditionOf(plan, plan.usages.get(node)!, slot);
  const condition = written && expressions.value(written);
  const fixedCondition = condition && !binding?.conditional ? js`${condition} || undefined` : undefined;
  return {
    name,
    view: lowerView(children, inner, binding?.creatable ?? false),
    bound: binding !== undefined,
    variables: pattern && { pattern: expressions.exact(pattern), names: patternNames(pattern.root) },
    filledIf: fixedCondition ?? anyPassedOn(slot, "$slots"),
    filledWhile: binding?.conditional ? (condition ?? anyPassedOn(slot, "$filled")) : undefined,
  };
}

function anyPassedOn(slot: SlotContent, slots: "$slots" | "$filled"): string | undefined {
  return (
    passedOnSlots(slot)
      .map((name) => `${slots}[${literal(name)}]`)
      .join(" || ") || undefined
  );
}
