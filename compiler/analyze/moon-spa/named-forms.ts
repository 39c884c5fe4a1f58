// `<form name="order" @submit="…">` puts its fields into `state.order`. It becomes an `i-model` of the form itself.
import { attributeNamed, literalValue } from "../../parse/find-attribute.ts";
import { impliedExpression } from "../../parse/snippet.ts";
import type { ElementNode, ExpressionDirective } from "../../parse/tree.ts";
import { isFunction, propertiesOf, unwrap } from "../../syntax/nodes.ts";
import type { ComponentModel, Container } from "../script/model.ts";
import { member } from "../script/spelling.ts";
import { allNodes } from "../template-walk.ts";

export function namedFormModels({
  parsed,
  containers: { state },
}: ComponentModel): Map<ElementNode, ExpressionDirective> {
  const models = new Map<ElementNode, ExpressionDirective>();
  for (const node of state ? allNodes(parsed.template) : []) {
    if (node.kind !== "element" || node.tag !== "form" || node.namespace !== "html") continue;
    const name = literalValue(node, "name");
    const isHandled = node.attributes.some((one) => one.kind === "event" && one.name === "submit");
    // A form that is modelled a second time has its `i-model` already.
    const hasModel = node.attributes.some(({ kind }) => kind === "model");
    if (!name || !isHandled || hasModel || !mayHoldObject(state!, name)) continue;
    const { span } = attributeNamed(node, "name")!;
    models.set(node, { kind: "model", span, value: impliedExpression(member("state", name), span) });
  }
  return models;
}

/** Whether a key of the state may hold an object. Where it cannot, the form needs no code. */
function mayHoldObject({ keys, open, initializer }: Container, key: string): boolean {
  const literal = initializer && unwrap(initializer);
  const property = literal?.type === "ObjectExpression" ? propertiesOf(literal).named.get(key) : undefined;
  if (!property) return open || keys.has(key);
  const value = unwrap(property.value);
  const isPrimitive = value.type === "TemplateLiteral" || (value.type === "Literal" && value.value !== null);
  return !isPrimitive && !isFunction(value) && value.type !== "ArrayExpression";
}
