// Content that is passed to a component which has no place for it, and so is never shown.
import type { Tag } from "../../analyze/components.ts";
import type { ComponentModel } from "../../analyze/script/model.ts";
import { allNodes } from "../../analyze/template-walk.ts";
import { hasErrors, type Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { TemplateNode } from "../../parse/tree.ts";

export function reportUnshownSlots(nodes: readonly TemplateNode[], tags: ReadonlyMap<Span, Tag>, report: Report): void {
  for (const node of nodes) {
    if (node.kind !== "component" || node.is || node.slots.length === 0) continue;
    const target = tags.get(node.tagSpan)?.targets[0];
    const known = target && slotsReadBy(target.model);
    if (!known) continue;
    for (const { name, span } of node.slots) {
      // Under `l-client`, the children show until the component is made.
      if (known.has(name) || (name === "children" && node.client)) continue;
      report(name === "children" ? node.tagSpan : span, "slot_unknown", node.tag, name, [...known]);
    }
  }
}

/** `undefined` if the syntax does not tell. */
function slotsReadBy({ parsed, links }: ComponentModel): Set<string> | undefined {
  if (hasErrors(parsed.diagnostics)) return undefined;
  const outlets = allNodes(parsed.template).flatMap((node) => (node.kind === "outlet" ? node.name : []));
  const read = links.flatMap(({ binding, path }) => (binding?.kind === "slots" ? (path[0] ?? "*") : []));
  return read.includes("*") ? undefined : new Set([...outlets, ...read]);
}
