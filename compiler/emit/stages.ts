// What `moonc inspect` prints.
import type { PlannedComponent, Project } from "../analyze/project.ts";
import { ambientComponents } from "../check/ambient.ts";
import { virtualComponent } from "../check/virtual/component.ts";
import { lowerComponent } from "../lower/component.ts";
import { emitBrowser, emitRender, emitServer } from "./index.ts";
import { analysisText, irText, parseText } from "./stage-text.ts";

const STAGES = {
  parse: parseText,
  analyze: analysisText,
  check: ({ model, path }, { host, options }) =>
    virtualComponent(model, { ambientComponent: ambientComponents(host, options, path), warns: true }).text,
  lower: (component, project) => irText(lowerComponent(component, project)),
  render: (component, project) => emitRender(component, project).code,
  browser: (component, project) => emitBrowser(component, project).code,
  server: (component, project) => (component.model.serverFunctions[0] ? emitServer(component, project).code : ""),
  css: ({ styles }) => styles.sheets.map(({ css }) => `${css.trim()}\n`).join(""),
} satisfies Record<string, (component: PlannedComponent, project: Project) => string>;

export type Stage = keyof typeof STAGES;
export const stages = Object.keys(STAGES) as Stage[];

export function printStage(stage: Stage, component: PlannedComponent, project: Project): string {
  return STAGES[stage](component, project);
}
