import type { ComponentShapes } from "../../../runtime/host/shape.ts";
import type { PlannedComponent } from "../../analyze/project.ts";
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import type { Site } from "../project/site.ts";
import type { TypeChecker } from "./checker.ts";

/** Reads the validators of these components' server functions. The checker starts only if there is one. */
export async function validatorsOf(
  components: readonly PlannedComponent[],
  site: Site,
  compiled: CompiledSite,
  types: TypeChecker,
  diagnostics: Diagnostic[],
): Promise<Map<PlannedComponent, ComponentShapes>> {
  if (components.length === 0) return new Map();
  const [{ checker, components: typed }, { readValidators }, { checkForms }] = await Promise.all([
    types.serverTypes(site, compiled),
    import("../../analyze/server-functions/validators.ts"),
    import("../../analyze/server-functions/form-fields.ts"),
  ]);
  const validators = new Map<PlannedComponent, ComponentShapes>();
  for (const component of components) {
    const { model, path, file } = component;
    const shapes = await readValidators(checker, model, typed.get(path)!, reportInto(diagnostics, file));
    checkForms(component.plan.component, shapes, (holder) => reportInto(diagnostics, holder.file));
    validators.set(component, shapes);
  }
  return validators;
}
