// What stands in for server functions in the render module and in the browser module.
import type { PlannedComponent } from "../analyze/project.ts";
import type { ServerFunction } from "../analyze/script/model.ts";
import { js, literal, object, type Code } from "./code.ts";

export const CALLS = "lspa/internal/calls";
/** The member that gives calls the `route`. */
export const ROUTE = js`route: ${{ helper: "route", from: "lspa" }}`;

/** The statement that takes the place of a server function's declaration. */
export function serverFunctionStub(
  serverFunction: ServerFunction,
  { model }: PlannedComponent,
): { render: Code; browser: Code } {
  const { declaration, name } = serverFunction;
  const { call } = model.serverPlans.get(serverFunction)!;
  const plan = Object.keys(call).length > 0 ? `, ${JSON.stringify(call)}` : "";
  const local = declaration.names[0]!;
  return {
    render: js`const ${local} = ${{ helper: "idleServerFunction", from: CALLS }}(${literal(name)});`,
    browser: js`const ${local} = $serverFunction(${literal(name)}${plan});`,
  };
}

/** Declares the maker of an instance's stubs, if the browser module has any. */
export function serverCallsStatement({ model, plan, name }: PlannedComponent, base: string): Code | undefined {
  const { pieces, props } = plan.browser;
  if (!model.serverFunctions.some(({ declaration }) => pieces.has(declaration))) return undefined;
  const members: Code[] = Object.entries(model.containers).flatMap(([key, { binding }]) => {
    const exists = key === "props" ? props !== undefined : binding.declarations.some((one) => pieces.has(one));
    return exists ? `${key}: ${binding.name}` : [];
  });
  if ([...model.serverPlans.values()].some(({ call }) => call.route)) members.push(ROUTE);
  const maker = { helper: "serverCalls", from: CALLS };
  return js`const $serverFunction = ${maker}(${literal(base)}, ${literal(name)}, () => (${object(members)}));`;
}
