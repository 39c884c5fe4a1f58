import type { PlannedComponent } from "../analyze/project.ts";
import type { ServerFunction } from "../analyze/script/model.ts";
import { js, literal, type Code } from "../lower/code.ts";

const CALLS = "lspa/internal/calls";

/** The statement that stands in for a server function's declaration, outside the server. */
export function serverFunctionStub(
  { declaration, kind, name }: ServerFunction,
  component: PlannedComponent,
): { render: Code; browser: Code } {
  const [local] = declaration.names as [string];
  return {
    render: js`const ${local} = ${{ helper: "unavailableCall", from: CALLS }}(${literal(name)});`,
    browser: js`const ${local} = ${{ helper: "serverCall", from: CALLS }}(${literal(component.name)}, ${literal(kind)}, ${literal(name)});`,
  };
}
