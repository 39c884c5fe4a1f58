// What `check` finds in a component without asking TypeScript.
import type { PlannedComponent } from "../../analyze/planned.ts";
import { allNodes } from "../../analyze/template-walk.ts";
import { type Diagnostic, hasErrors, reportInto } from "../../diagnostics/diagnostic.ts";
import { isRootMeta } from "../../parse/root-attributes.ts";
import { reportUnnamedControls } from "./accessibility.ts";
import { reportUnknownAttributes } from "./attribute-names.ts";
import { reportUnusedImports } from "./imports.ts";
import { unusedSelectors } from "./selectors.ts";
import { reportSlotElements, reportUnshownSlots } from "./slots.ts";
import { reportWindowNames } from "./window-names.ts";

export function lintComponent({ model, styles, plan }: PlannedComponent): Diagnostic[] {
  const { parsed } = model;
  // What did not parse is missing from the tree, and may be the very label, class or use that is looked for.
  if (hasErrors(parsed.diagnostics) || hasErrors(model.diagnostics)) return [];
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics, parsed.file);
  const nodes = allNodes(parsed.template);
  reportUnusedImports(model, report);
  reportWindowNames(model, report);
  reportUnnamedControls(parsed.template, nodes, report);
  reportUnknownAttributes([...nodes, ...allNodes(parsed.head.filter((node) => !isRootMeta(node)))], report);
  reportSlotElements(parsed.template, report);
  reportUnshownSlots(nodes, plan.component.tags, report);
  return [...diagnostics, ...unusedSelectors(model, nodes, styles.sheets)];
}
