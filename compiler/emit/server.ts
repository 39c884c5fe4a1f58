// The module that runs a component's server functions: for each, the part of setup that it needs.
import type { PlannedComponent, Project } from "../analyze/project.ts";
import type { Declaration, ServerFunction } from "../analyze/script/model.ts";
import { js, lines, list, literal, object, type Code } from "../lower/code.ts";
import { lowerScript, scriptSource } from "../lower/script.ts";
import { earlyGuardsOf } from "../analyze/server-functions/guards.ts";
import { ALL, literalOf, type ServerSlice } from "../analyze/server-functions/slice.ts";

export function serverModule(component: PlannedComponent, { host, options }: Project): Code {
  const { model, plan } = component;
  const displayPath = host.displayPath(component.path);
  const statements = lowerScript(component, displayPath);
  const source = scriptSource(component, displayPath);
  const plans = [...model.serverPlans.values()];

  /** The declaration of `state` or `data`, with only the keys that the slice computes. */
  const container = (name: "state" | "data", slice: ServerSlice, declaration: Declaration): Code | false => {
    const { binding, initializer } = model.containers[name]!;
    const seeded = slice.seeded[name];
    if (name === "data" && !slice.usesData) return false;
    const properties = literalOf(model.containers[name]);
    const value =
      !properties && seeded.has(ALL)
        ? js`$call.own(${source(initializer!)})`
        : object([...(properties ?? [])].flatMap(([key, node]) => (seeded.has(key) ? [source(node)] : [])));
    const keyword = declaration.form === "variable" ? declaration.keyword : "const";
    return js`${keyword} ${binding.name} = ${name === "data" ? js`$call.track(${value})` : value};`;
  };
  const containerOf = (declaration: Declaration): "state" | "data" | undefined =>
    (["state", "data"] as const).find((name) => {
      const { binding, initializer } = model.containers[name] ?? {};
      return initializer && binding!.declarations[0] === declaration;
    });

  const setup = ({ declaration: own }: ServerFunction, slice: ServerSlice): Code => {
    const declared = new Set<string>();
    const inScope = (scope: Declaration["scope"]): (Code | false)[] =>
      statements.map(({ declaration, code }) => {
        if (declaration.scope !== scope) return false;
        const name = containerOf(declaration);
        const made = name ? container(name, slice, declaration) : slice.declarations.has(declaration) && code;
        if (made) for (const each of declaration.names) declared.add(each);
        return made;
      });
    const members = inScope("class");
    const body = inScope("setup");
    const containers = (["state", "data"] as const).flatMap((name) => {
      const binding = model.containers[name]?.binding;
      const exists = binding && (declared.has(binding.name) || slice.declarations.has(binding.declarations[0]!));
      return exists ? `${name}: ${binding.name}` : [];
    });
    const result = object([`run: ${own.names[0]}`, ...containers]);
    const method = js`${model.setup!.async ? "async " : ""}setup(${model.propsParameter.name}, $site, $call) {\n${lines(body)}return ${result};\n}`;
    if (!slice.links.some(({ binding }) => binding?.kind === "this")) return method;
    const instance = js`new (class ${model.componentClass!.id?.name ?? ""} {\n${lines(members)}${method}})()`;
    return js`setup: (...args) => ${instance}.setup(...args)`;
  };

  const entries = [...model.serverPlans].map(([serverFunction, { full, lean, given }]) => {
    const guards = earlyGuardsOf(serverFunction).map(source);
    const members = [
      setup(serverFunction, full),
      ...(given.length > 0 ? [js`lean: { given: ${literal(given)}, ${setup(serverFunction, lean)} }`] : []),
      ...(full.usesData && plan.browser.data ? [`shown: ${literal(plan.browser.data)}`] : []),
      ...(guards.length > 0 ? [js`guards: () => ${list(guards)}`] : []),
      ...(options.callables === "server" ? ["mergesResult: true"] : []),
    ];
    return js`${literal(`${serverFunction.kind}:${serverFunction.name}`)}: ${object(members)},`;
  });
  const isNeeded = (declaration: Declaration): boolean => {
    // A component that only the browser makes may import what needs a browser.
    if (declaration.form === "import" && declaration.names.length === 0) return plan.created === undefined;
    return plans.some(({ full, lean }) => full.declarations.has(declaration) || lean.declarations.has(declaration));
  };
  const top = statements.map(
    ({ declaration, code }) => declaration.scope === "module" && isNeeded(declaration) && code,
  );
  return js`${lines(top)}export default {\n${lines(entries)}};\n`;
}
