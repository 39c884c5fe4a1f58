// Whether state can do without the deep proxy.
import type { Node } from "oxc-parser";
import { primitiveKind, propertiesOf, unwrap } from "../../syntax/nodes.ts";
import { soleLink } from "../script/declarations.ts";
import type { ComponentModel, PropKind } from "../script/model.ts";
import { kindsOfAlternatives, readPropTypes } from "../script/prop-types.ts";

const isPrimitive = (kind: PropKind | undefined): boolean =>
  kind === "number" || kind === "boolean" || kind === "string";

/** The keys of the state whose type, as far as it is written or plain to see, is no object. */
export function primitiveStateKeys(model: ComponentModel): Set<string> {
  const { state } = model.containers;
  const literal = state?.initializer && unwrap(state.initializer);
  const declaration = state?.binding.declarations[0];
  if (!state || !declaration || literal?.type !== "ObjectExpression") return new Set();
  const program = model.parsed.script!.root;

  const holdsPrimitive = (node: Node): boolean => {
    if (node.type === "TSAsExpression") return kindsOfAlternatives(node.typeAnnotation, program).every(isPrimitive);
    if (node.type === "ParenthesizedExpression") return holdsPrimitive(node.expression);
    if (node.type === "LogicalExpression") return holdsPrimitive(node.left) && holdsPrimitive(node.right);
    if (node.type === "ConditionalExpression") return holdsPrimitive(node.consequent) && holdsPrimitive(node.alternate);
    if (node.type === "BinaryExpression" || primitiveKind(node)) return true;
    const field = model.stateFields.find(({ call }) => call === node);
    if (field) return field.cast !== "raw";
    const link = soleLink(node, declaration.links);
    return (
      link?.binding?.kind === "props" && link.path.length === 1 && isPrimitive(model.props.kinds.get(link.path[0]!))
    );
  };
  const kinds = state.writtenType && readPropTypes(state.writtenType, program).kinds;
  const keys = [...propertiesOf(literal).named].filter(
    ([key, { kind, value }]) => kind === "init" && (kinds ? isPrimitive(kinds.get(key)) : holdsPrimitive(value)),
  );
  return new Set(keys.map(([key]) => key));
}

/** Every key holds a primitive, and no code gets the object itself, to which it could add one. */
export function hasFlatState(model: ComponentModel): boolean {
  const { state } = model.containers;
  const primitives = primitiveStateKeys(model);
  if (!state || state.open || [...state.keys].some((key) => !primitives.has(key))) return false;
  return model.links.every(({ binding, path }) => binding !== state.binding || path.length > 0);
}
