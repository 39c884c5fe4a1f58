// What `check` finds in a component without asking TypeScript.
import type { ComponentModel } from "../../analyze/script/model.ts";
import type { Stylesheet } from "../../analyze/styles.ts";
import { allNodes } from "../../analyze/template-walk.ts";
import { type Diagnostic, hasErrors, reportInto } from "../../diagnostics/diagnostic.ts";
import { reportUnnamedControls } from "./accessibility.ts";
import { reportUnusedImports } from "./imports.ts";
import { unusedSelectors } from "./selectors.ts";
import { reportWindowNames } from "./window-names.ts";

export function lintComponent(model: ComponentModel, sheets: readonly Stylesheet[]): Diagnostic[] {
  const { parsed } = model;
  // What did not parse is missing from the tree, and may be the very label, class or use that is looked for.
  if (hasErrors(parsed.diagnostics) || hasErrors(model.diagnostics)) return [];
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics, parsed.file);
  const nodes = allNodes(parsed.template);
  reportUnusedImports(model, report);
  reportWindowNames(model, report);
  reportUnnamedControls(parsed.template, nodes, report);
  return [...diagnostics, ...unusedSelectors(model, nodes, sheets)];
}
