// Slots that a parent fills on a condition, as with `<template slot="footer" l-if="open">`.
import { isBlank } from "../../parse/placement.ts";
import type { Expression, SlotContent, Snippet } from "../../parse/tree.ts";
import { ANY } from "../effects/heap.ts";
import type { Link } from "../script/model.ts";
import { allNodes, renderedExpressions } from "../template-walk.ts";
import { linkedOf, overlaps } from "./context.ts";
import type { Plan, Usage } from "./plan.ts";

/** The slots of the parent that this content passes on; none if it holds anything else. */
export function passedOnSlots({ children }: SlotContent): string[] {
  const content = children.filter((node) => node.kind !== "text" || !isBlank(node.parts));
  return content.every((node) => node.kind === "outlet") ? content.map(({ name }) => name) : [];
}

/** The `l-if` that decides whether a slot is filled, if the child could tell the difference. */
export function fillConditionOf(plan: Plan, usage: Usage, slot: SlotContent): Expression | undefined {
  const [block] = slot.children;
  if (!slot.hasCondition || block?.kind !== "if" || !isTested(usage, slot)) return undefined;
  const condition = block.branches[0]!.condition!;
  // A condition on the variables of `l-let` has another result for each value that the child passes.
  const readsValue =
    slot.pattern && linkedOf(plan, condition).links.some((link) => link.binding?.rowsOf === slot.pattern);
  return readsValue ? undefined : condition;
}

/** Whether the content only passes on a conditional slot, to a child that could tell when that is empty. */
export function passesOnConditional(plan: Plan, usage: Usage, slot: SlotContent): boolean {
  return overlaps(passedOnSlots(slot), plan.conditionalSlots) && isTested(usage, slot);
}

/** Whether an expression tests a slot that may be filled or emptied in the browser. */
export function testsConditionalSlot(plan: Plan, snippet: Snippet): boolean {
  return plan.conditionalSlots.size > 0 && overlaps(slotsNamedBy(linkedOf(plan, snippet).links), plan.conditionalSlots);
}

function slotsNamedBy(links: readonly Link[]): string[] {
  return links.flatMap(({ binding, path }) => (binding?.kind === "slots" ? (path[0] ?? ANY) : []));
}

/** Whether a child does more with the slot than show it: it tests it, has a fallback for it, or passes it on. */
function isTested({ targets }: Usage, { name }: SlotContent): boolean {
  return targets.some(({ component: { template, model } }) => {
    const nodes = allNodes(template);
    const onlyShown = new Set<Snippet>(nodes.flatMap((node) => (node.kind === "outlet" ? node.slot : [])));
    // An outlet with a fallback has become a condition on the same expression.
    for (const expression of nodes.flatMap(renderedExpressions)) onlyShown.delete(expression);
    const tests = [...model.templateUses].flatMap(([snippet, { links }]) => (onlyShown.has(snippet) ? [] : links));
    const passedOn = nodes.flatMap((node) => (node.kind === "component" ? node.slots.flatMap(passedOnSlots) : []));
    return overlaps([...slotsNamedBy(tests), ...passedOn], new Set([name]));
  });
}
