// `server(…)`, guards and `cached(…)`, as the server runs them.
import type { PlannedComponent } from "../analyze/project.ts";
import { cacheCallsIn } from "../analyze/server-functions/cache-calls.ts";
import { join, js, literal, type Code, type Edit } from "./code.ts";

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
  return [...functions, ...caches];
}
