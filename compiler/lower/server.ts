// `server(…)`, guards and `cached(…)`, as the server runs them.
import type { PlannedComponent } from "../analyze/project.ts";
import { cacheCallsIn } from "../analyze/server-functions/cache-calls.ts";
import { postableFunctions } from "../analyze/server-functions/forms.ts";
import type { ComponentModel } from "../analyze/script/model.ts";
import { unwrap } from "../syntax/nodes.ts";
import { join, js, literal, type Code, type Edit } from "./code.ts";
import { FORMS } from "./forms.ts";

/** `args` are a function and its guards. `name` is unique in the site. */
export function guarded(name: string, args: readonly Code[]): Code {
  return js`${{ helper: "guarded", from: "lspa/internal/host" }}(${join([literal(name), ...args])})`;
}

export function serverEdits({ model }: PlannedComponent, displayPath: string): Edit[] {
  const functions = model.serverFunctions.flatMap(({ call, kind, name }): Edit[] =>
    call ? [{ span: call, make: (inner) => guarded(`${displayPath} ${kind}:${name}`, call.arguments.map(inner)) }] : [],
  );
  const caches = cacheCallsIn(model).flatMap(({ call, captured }, index): Edit[] => {
    const [compute, options] = call.arguments;
    const make: Edit["make"] = (inner) =>
      js`${inner(call.callee)}(${inner(compute!)}, { ...${options ? inner(options) : "{}"}, $place: ${literal(`${displayPath} ${index}`)} })`;
    return captured ? [] : [{ span: call, make }];
  });
  return [...functions, ...caches, ...ownCopyEdits(model)];
}

/** The outcome of a post is written into `state` and `data` as the page is rendered, and must stay that visitor's. */
function ownCopyEdits(model: ComponentModel): Edit[] {
  if (postableFunctions(model).length === 0) return [];
  return [model.containers.state, model.containers.data].flatMap((container): Edit[] => {
    const declarator = container?.binding.declarations[0]?.node;
    if (declarator?.type !== "VariableDeclarator" || !declarator.init) return [];
    const { id, init } = declarator;
    if (id.type !== "Identifier" || unwrap(init).type === "ObjectExpression") return [];
    const make: Edit["make"] = (inner) => ({
      render: js`${inner(id)} = ${{ helper: "ownCopy", from: FORMS }}(${inner(init)})`,
      browser: inner(declarator),
      server: inner(declarator),
    });
    return [{ span: declarator, make }];
  });
}
