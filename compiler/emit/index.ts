// The entry points of lowering and emitting. Each gives the same result for the same component and project.
import type { PlannedComponent, Project } from "../analyze/project.ts";
import { lowerComponent } from "../lower/component.ts";
import { browserModule } from "./browser.ts";
import { printModule } from "./print.ts";
import { renderModule } from "./render.ts";
import { serverModule } from "./server.ts";
import type { Emitted } from "./strip-types.ts";

export { CodeError, stripTypes, type Emitted } from "./strip-types.ts";
export { keepOnly, publicSource } from "./public-source.ts";

export function emitRender(
  component: PlannedComponent,
  project: Project,
  ir = lowerComponent(component, project),
): Emitted {
  return printModule(renderModule(component, ir), "render", component.file);
}

export function emitBrowser(
  component: PlannedComponent,
  project: Project,
  ir = lowerComponent(component, project),
): Emitted {
  return printModule(browserModule(component, ir, project.options.development), "browser", component.file);
}

/** The code of the sides that a page needs, from one lowering. */
export function emitSides(component: PlannedComponent, project: Project): { render: string; browser?: string } {
  const ir = lowerComponent(component, project);
  const render = emitRender(component, project, ir).code;
  return component.ships ? { render, browser: emitBrowser(component, project, ir).code } : { render };
}

export function emitServer(component: PlannedComponent, project: Project): Emitted {
  return printModule(serverModule(component, project), "server", component.file);
}
