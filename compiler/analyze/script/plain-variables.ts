import type { Report } from "../../diagnostics/diagnostic.ts";
import { allNodes, renderedExpressions } from "../template-walk.ts";
import { declaresFunction } from "./declarations.ts";
import type { ComponentModel } from "./model.ts";

/**
 * Warns of a plain variable that is shown and assigned later. In some frameworks a `let` is reactive; here the page
 * would not update.
 */
export function warnOfPlainVariables({ parsed, declarations, templateUses }: ComponentModel, report: Report): void {
  const later = [
    ...declarations.flatMap((one) => one.links.filter(({ deferred }) => deferred && declaresFunction(one))),
    ...[...templateUses.values()].flatMap(({ links }) => links),
  ];
  const assigned = new Set(
    later.flatMap(({ binding, use, path }) =>
      binding?.kind === "value" && use === "write" && path.length === 0 ? binding : [],
    ),
  );
  if (assigned.size === 0) return;
  for (const expression of allNodes(parsed.template).flatMap(renderedExpressions)) {
    for (const { binding, name, span, deferred } of templateUses.get(expression)!.links) {
      if (binding && !deferred && assigned.delete(binding)) report(span, "variable_not_reactive", name);
    }
  }
}
