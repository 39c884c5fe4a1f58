// Hosts a site's server code straight from its sources, with no bundle.
import type { FindComponent } from "../../../runtime/host/actions.ts";
import type { ServerModule } from "../../../runtime/host/call.ts";
import type { HostOptions } from "../../../runtime/host/host.ts";
import type { ComponentShapes } from "../../../runtime/host/shape.ts";
import type { PlannedComponent } from "../../analyze/project.ts";
import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import type { ModuleRunner } from "../prerender/runner/runner.ts";
import type { TypeChecker } from "../typecheck/checker.ts";
import { serverModuleId } from "../project/module-ids.ts";
import { hostedComponents, middlewareOf } from "../routes/server-reach.ts";
import { validatorsOf } from "../typecheck/validators.ts";

/**
 * Makes the `findComponent` of `createHost`, valid until the next change. A type that cannot be validated makes a call
 * throw a `DiagnosticError`.
 */
export function componentFinder(
  compiled: CompiledSite,
  runner: ModuleRunner,
  types: TypeChecker,
  hosted: readonly PlannedComponent[] = hostedComponents(compiled.table, compiled.project),
): FindComponent {
  const validators = new Map<PlannedComponent, Promise<ComponentShapes>>();
  const read = async (component: PlannedComponent): Promise<ComponentShapes> => {
    const diagnostics: Diagnostic[] = [];
    const shapes = await validatorsOf([component], runner.site, compiled, types, diagnostics);
    if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics);
    return shapes.get(component)!;
  };
  return async (name) => {
    const component = hosted.find((candidate) => candidate.name === name);
    if (!component) return undefined;
    if (!validators.has(component)) validators.set(component, read(component));
    const [shapes, module] = await Promise.all([
      validators.get(component)!,
      runner.import(serverModuleId(component.path)),
    ]);
    return { ...shapes, functions: module.default as ServerModule };
  };
}

/** Runs `middleware.server.ts`, if there is one, and gives its default export. */
export async function loadMiddleware(runner: ModuleRunner): Promise<HostOptions["middleware"]> {
  const path = middlewareOf(runner.site.source);
  return path === undefined ? undefined : ((await runner.import(path)).default as HostOptions["middleware"]);
}
