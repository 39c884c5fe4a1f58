// Development only: tells the runtime which values of an instance a hot update is to carry over.
import type { Node } from "oxc-parser";
import type { PlannedComponent } from "../analyze/project.ts";
import { importDeclaration, initializerOf } from "../analyze/script/declarations.ts";
import type { Declaration } from "../analyze/script/model.ts";
import { stableToken } from "../analyze/stable-token.ts";
import { call, js, list, literal, type Code } from "../lower/code.ts";
import { propertiesOf, unwrap } from "../syntax/nodes.ts";

/** The statement to run after setup, if there is anything to keep. */
export function keptState({ model, plan, key }: PlannedComponent): Code | undefined {
  const { script } = model.parsed;
  // The initializer's text is part of the name, so that a value whose start was edited starts anew.
  const slot = (holder: string, property: string, initializer: Node): Code => {
    const name = `${holder}.${property} ${stableToken(script!.text.slice(initializer.start, initializer.end))}`;
    return list([holder, literal(property), literal(name)]);
  };
  const fieldsOf = (holder: string, initializer: Node): Code[] => {
    const value = unwrap(initializer);
    if (value.type !== "ObjectExpression" || value.properties.some(({ type }) => type === "SpreadElement")) {
      return [js`...${call("slotsOf", holder, literal(holder))}`];
    }
    const fields = [...propertiesOf(value).named].filter(([, { kind }]) => kind === "init");
    return fields.map(([property, { value: start }]) => slot(holder, property, start));
  };

  const slots = model.declarations.flatMap((declaration): Code[] => {
    const [name] = declaration.names;
    const initializer = initializerOf(declaration);
    const isPattern = declaration.node?.type === "VariableDeclarator" && declaration.node.id.type !== "Identifier";
    if (declaration.scope !== "setup" || !plan.browser.pieces.has(declaration) || isPattern) return [];
    if (name === undefined || !initializer) return [];
    const value = unwrap(initializer);
    const maker = libraryFunctionOf(value, declaration);
    if (maker === "signal") return [slot(name, "value", value)];
    if (maker === "reactive" && value.type === "CallExpression") return fieldsOf(name, value.arguments[0] ?? value);
    const { state } = model.containers;
    return state?.binding.kind === "state" && state.binding.name === name ? fieldsOf(name, value) : [];
  });
  return slots.length > 0 ? js`${call("keepState", "$frame", literal(key), list(slots))};` : undefined;
}

function libraryFunctionOf(value: Node, { links }: Declaration): string | undefined {
  const callee = links.find(({ reference, path }) => reference?.call === value && path.length === 0);
  const imported = importDeclaration(callee?.binding);
  return imported?.specifier === "lspa" ? imported.imported : undefined;
}
