import { isComponentPath } from "../../../analyze/module-kinds.ts";
import type { Project } from "../../../analyze/project.ts";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { CodeError, type Emitted, emitBrowser, emitRender, emitServer, emitSides } from "../../../emit/index.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../../project/locations.ts";
import { fileOfModule, serverModuleId } from "../../project/module-ids.ts";
import type { Target } from "../../project/resolver.ts";
import { TimeSlicer } from "../../project/time-slicer.ts";
import type { ModulePlugin } from "../plugin.ts";

type PageSide = "render" | "browser";
type SourceMap = ReturnType<Emitted["map"]>;

export const component: ModulePlugin = {
  name: "component",
  // Generated code names components by their paths, which need no look at the disk.
  resolveId: ({ specifier }, { project }) =>
    project?.components.has(specifier) ? { kind: "file", path: specifier } : undefined,
  load: (id, { project, target }) =>
    project && isComponentModule(id) ? emitComponent(id, target, project) : undefined,
};

export function isComponentModule(id: string): boolean {
  const path = fileOfModule(id);
  return isComponentPath(path) && (id === path || id === serverModuleId(path));
}

/** Throws a `DiagnosticError` or a `CodeError`. */
export function emitComponent(id: string, target: Target, project: Project): Emitted {
  const path = fileOfModule(id);
  if (!project.components.has(path)) throw new DiagnosticError(diagnose(fileAt(path), FILE_START, "module_unplanned"));
  if (id !== path) return emitServer(project.planned(path), project);
  const side = target === "browser" ? "browser" : "render";
  const emit = (): Emitted => emitSide(path, side, project);
  // Development asks for one side at a time, and keeps what it gets beyond the life of the project.
  if (project.options.development) return emit();
  const code = codeOf(path, project)[side];
  return code === undefined ? emit() : { code, map: () => mapOf(path, side, project) };
}

/** Makes the code of every component now, while its syntax is at hand. */
export async function emitAhead(project: Project): Promise<void> {
  const slicer = new TimeSlicer();
  for (const { path, ships, facts } of project.components.values()) {
    try {
      await slicer.run(() => codeOf(path, project));
      // An effect is named after its line.
      if (ships && facts.includes("hook")) mapOf(path, "browser", project);
    } catch (error) {
      // It is thrown again, and reported, if a page needs this component.
      if (!(error instanceof CodeError)) throw error;
    }
  }
}

function codeOf(path: string, project: Project): ReturnType<typeof emitSides> {
  return project.derive(path, "code", () => emitSides(project.planned(path), project));
}

function mapOf(path: string, side: PageSide, project: Project): SourceMap {
  return project.derive(path, `${side} map`, () => emitSide(path, side, project).map());
}

function emitSide(path: string, side: PageSide, project: Project): Emitted {
  return (side === "render" ? emitRender : emitBrowser)(project.planned(path), project);
}
