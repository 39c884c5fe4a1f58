// The keys of `state` and `data`, as far as the syntax shows them.
import type { CallExpression, Node, ObjectExpression } from "oxc-parser";
import { isFunction, propertiesOf, resultsOf, unwrap } from "../../syntax/nodes.ts";
import { initializerOf, pieceOf } from "./declarations.ts";
import type { ScriptBuilder } from "./builder.ts";
import type { Binding, Container, StateFieldCall } from "./model.ts";
import { LiteralFields, objectIn } from "./ops.ts";
import { readPropTypes } from "./prop-types.ts";

export function readContainer(builder: ScriptBuilder, binding: Binding): Container {
  const declaration = binding.declarations[0];
  const declarator = declaration?.node?.type === "VariableDeclarator" ? declaration.node : undefined;
  const initializer = !declarator || declarator.id.type === "Identifier" ? initializerOf(declaration) : undefined;
  const literal = initializer && literalBehind(builder, initializer);
  const { named, open } = literal ? propertiesOf(literal) : { named: new Map<string, never>(), open: true };
  const keys = new Set(named.keys());

  const written =
    declarator?.id.typeAnnotation?.typeAnnotation ??
    (initializer?.type === "TSAsExpression" ? initializer.typeAnnotation : undefined);
  const typed = written && readPropTypes(written, builder.script.root);
  for (const key of typed?.kinds.keys() ?? []) keys.add(key);
  for (const { uses, scope } of builder.declarations) {
    for (const { name, path, use } of scope === "setup" ? uses.references : []) {
      if (name === binding.name && use === "write" && path.length === 1 && path[0] !== "*") keys.add(path[0]!);
    }
  }

  // The keys of `data` ship one by one if it is an object literal without spreads, getters or methods.
  const isClosedLiteral = initializer && unwrap(initializer) === literal && !open;
  const holdsOnlyValues = [...named.values()].every(({ kind, method }) => kind === "init" && !method);
  if (binding.kind === "data" && isClosedLiteral && holdsOnlyValues) {
    binding.parts = new Map([...named].map(([key, property]) => [key, pieceOf(builder.script, property)]));
  }
  return { binding, keys, open: typed ? typed.open : open, initializer, writtenType: written };
}

/** The object literal that gives a value its keys: the value itself, or what its `load` returns. */
function literalBehind(builder: ScriptBuilder, written: Node): ObjectExpression | undefined {
  const node = unwrap(written);
  if (node.type === "ObjectExpression") return node;
  if (node.type === "AwaitExpression") return literalBehind(builder, node.argument);
  const loader = builder.isCallOf(node, "load") ? (node as CallExpression).arguments[0] : undefined;
  if (!loader || !isFunction(loader) || !loader.body) return undefined;
  const results = resultsOf(loader.body);
  return results.length === 1 && results[0] ? literalBehind(builder, results[0]) : undefined;
}

/** Reads the `StateField(…)` values of the state's literal. */
export function readStateFields(builder: ScriptBuilder, state: Container | undefined): StateFieldCall[] {
  const literal = state?.initializer && unwrap(state.initializer);
  if (literal?.type !== "ObjectExpression") return [];
  return [...propertiesOf(literal).named].flatMap(([key, { value }]): StateFieldCall[] => {
    if (!builder.isCallOf(value, "StateField")) return [];
    const call = unwrap(value) as CallExpression;
    const options = call.arguments[0] && objectIn(builder, call.arguments[0], "The argument of `StateField`");
    if (!options) return [{ call, cast: "raw" }];
    const fields = new LiteralFields(builder, options, "`StateField`", ["name", "from_prop", "default", "cast"]);
    const name = fields.text("name", fields.optional("name")) ?? key;
    const prop = fields.text("from_prop", fields.optional("from_prop")) ?? name;
    const cast = fields.text("cast", fields.optional("cast"), ["int", "float", "str", "bool", "raw"] as const) ?? "raw";
    return [{ call, prop, cast, fallback: fields.optional("default") }];
  });
}
