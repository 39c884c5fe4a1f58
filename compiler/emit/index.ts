// The ways into the last passes. Each gives the same result for the same component and project.
import type { PlannedComponent, Project } from "../analyze/project.ts";
import { ambientComponents } from "../check/ambient.ts";
import { virtualComponent } from "../check/virtual/component.ts";
import { lowerComponent } from "../lower/component.ts";
import { browserModule } from "./browser.ts";
import { printModule, type Emitted } from "./print.ts";
import { renderModule } from "./render.ts";
import { serverModule } from "./server.ts";
import { analysisText, irText, parseText } from "./stage-text.ts";

export { emitEntry } from "./entry.ts";
export { CodeError, stripTypes, type Emitted } from "./print.ts";
export { publicSource } from "./public-source.ts";

export function emitRender(component: PlannedComponent, project: Project): Emitted {
  return printModule(renderModule(component, lowerComponent(component, project)), "render", component.file);
}

export function emitBrowser(component: PlannedComponent, project: Project): Emitted {
  return printModule(
    browserModule(component, lowerComponent(component, project), project.options.development),
    "browser",
    component.file,
  );
}

export function emitServer(component: PlannedComponent, project: Project): Emitted {
  return printModule(serverModule(component, project), "server", component.file);
}

const STAGES = {
  parse: parseText,
  analyze: analysisText,
  check: ({ model, path }, { host, options }) =>
    virtualComponent(model, { ambientComponent: ambientComponents(host, options, path), warns: true }).text,
  lower: (component, project) => irText(lowerComponent(component, project)),
  render: (component, project) => emitRender(component, project).code,
  browser: (component, project) => emitBrowser(component, project).code,
  server: (component, project) => (component.serverFunctions[0] ? emitServer(component, project).code : ""),
  css: ({ styles }) => styles.sheets.map(({ css }) => `${css.trim()}\n`).join(""),
} satisfies Record<string, (component: PlannedComponent, project: Project) => string>;

export type Stage = keyof typeof STAGES;
export const stages = Object.keys(STAGES) as Stage[];

export function printStage(stage: Stage, component: PlannedComponent, project: Project): string {
  return STAGES[stage](component, project);
}
