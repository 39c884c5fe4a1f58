// Content that is passed to a component which has no place for it, and so is never shown.
import type { LinkedTag } from "../../analyze/components.ts";
import type { ComponentModel } from "../../analyze/script/model.ts";
import { childListsOf, outletsIn } from "../../analyze/template-walk.ts";
import { hasErrors, type Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { literalValue } from "../../parse/find-attribute.ts";
import type { TemplateNode } from "../../parse/tree.ts";

export function reportUnshownSlots(
  nodes: readonly TemplateNode[],
  tags: ReadonlyMap<Span, LinkedTag>,
  report: Report,
): void {
  for (const node of nodes) {
    if (node.kind !== "component" || node.is || node.slots.length === 0) continue;
    const target = tags.get(node.tagSpan)?.targets[0];
    const known = target && slotsReadBy(target.model);
    if (!known) continue;
    for (const { name, span, pattern, children } of node.slots) {
      const outlets = outletsIn(target.model.parsed.template).filter((outlet) => outlet.name === name);
      if (pattern && outlets.some(({ value }) => !value)) report(pattern.span, "slot_value_missing", node.tag, name);
      for (const child of name === "children" ? children : []) {
        const meant = "attributes" in child ? literalValue(child, "slot") : undefined;
        if (meant && known.has(meant)) report(child.span, "slot_attribute", node.tag, meant);
      }
      // Under `l-client`, the children show until the component is made.
      if (known.has(name) || (name === "children" && node.client)) continue;
      report(name === "children" ? node.tagSpan : span, "slot_unknown", node.tag, name, [...known]);
    }
  }
}

/** Vue's and Svelte's `<slot>`. In a `<template>` element it may be meant for a shadow root. */
export function reportSlotElements(nodes: readonly TemplateNode[], report: Report): void {
  for (const node of nodes) {
    const tag = node.kind === "element" && node.namespace === "html" ? node.tag : undefined;
    if (tag === "slot" && node.kind === "element") report(node.tagSpan, "slot_element", literalValue(node, "name"));
    if (tag !== "template") for (const children of childListsOf(node)) reportSlotElements(children, report);
  }
}

/** The slots that a component shows or tests; `undefined` if its syntax does not tell. */
function slotsReadBy({ parsed, links }: ComponentModel): Set<string> | undefined {
  if (hasErrors(parsed.diagnostics)) return undefined;
  const outlets = outletsIn(parsed.template).map(({ name }) => name);
  const read = links.flatMap(({ binding, path }) => (binding?.kind === "slots" ? (path[0] ?? "*") : []));
  return read.includes("*") ? undefined : new Set([...outlets, ...read]);
}
