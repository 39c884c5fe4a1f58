import type { ComponentModel } from "../../analyze/script/model.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { words } from "../../parse/words.ts";
import { namesIn } from "../visible-names.ts";

/**
 * Globals that TypeScript accepts, most as members of `window`. In a template, each is more likely a key that was never
 * declared.
 */
const WINDOW_NAMES =
  words(`closed event external frames length menubar name opener origin parent self status toolbar top
   blur close focus open print scroll stop load server`);

export function reportWindowNames(model: ComponentModel, report: Report): void {
  for (const { links } of model.templateUses.values()) {
    for (const { binding, holders, name, use, span } of links) {
      if (!binding && !holders && use !== "call" && WINDOW_NAMES.has(name))
        report(span, "name_unknown", name, namesIn(model));
    }
  }
}
