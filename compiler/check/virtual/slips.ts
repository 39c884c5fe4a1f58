// Has TypeScript find likely mistakes that are no type errors, such as an array as a condition or a signal without
// `.value`.
import type { Node } from "oxc-parser";
import { isBooleanAttribute } from "../../../runtime/shared/attributes.ts";
import { soleLink } from "../../analyze/script/declarations.ts";
import { isChoice } from "../../analyze/element-kinds.ts";
import { attributeNamed } from "../../parse/find-attribute.ts";
import type { Expression, Attribute, ComponentNode, ElementNode } from "../../parse/tree.ts";
import { childrenOf, isFunction, unwrap, walk } from "../../syntax/nodes.ts";
import { spanIn } from "../../syntax/snippets.ts";
import type { SlipTest } from "./roles.ts";
import type { TemplateScope } from "./scope.ts";

/** What becomes of an expression's value. */
export type ValueUse = "tested" | "printed" | "passed";

export function writeSlipTests(scope: TemplateScope, expression: Expression, use: ValueUse): void {
  const { out } = scope;
  const write = (test: SlipTest, node: Node): void => {
    const span = spanIn(expression, node);
    out.line("__lspa.sound(").role({ kind: "slip", test, code: out.file.text.slice(span.start, span.end) });
    out.anchor(`__lspa.${test}(`, span).silently(() => scope.code(expression, node).write("));"));
  };
  for (const node of testedValues(expression.root, use === "tested")) {
    write("condition", node);
    const kind = node.type === "Identifier" && soleLink(node, scope.linksOf(expression))?.binding?.kind;
    if (kind === "value" || kind === "import") write("signal", node);
  }
  if (use === "printed" && mayBeObject(expression.root)) write("printed", expression.root);
  // The test stands outside the expression, where the parameters of a function in it are not in scope.
  walk(expression.root, (node) => {
    if (node.type === "BinaryExpression" && node.operator === "in") write("searched", node.right);
    return !isFunction(node);
  });
}

export function valueUseOf(owner: ElementNode | ComponentNode, attribute: Attribute): ValueUse {
  const isElement = owner.kind === "element";
  if (attribute.kind === "interpolated") {
    return isElement && isBooleanAttribute(attribute.name) && attribute.parts.length === 1 ? "tested" : "printed";
  }
  // A custom element gets objects as properties.
  if (attribute.kind !== "bound" || !isElement || owner.tag.includes("-") || attribute.isServerAction) return "passed";
  const { name } = attribute;
  if (isBooleanAttribute(name)) return "tested";
  return name === "class" || name === "style" || (name === "value" && mayKeepValue(owner)) ? "passed" : "printed";
}

/** Whether `i-model` may get the element's `:value` as it is. */
function mayKeepValue(element: ElementNode): boolean {
  const type = attributeNamed(element, "type");
  return isChoice(element) || element.tag === "select" || (type !== undefined && type.kind !== "literal");
}

function mayBeObject(written: Node): boolean {
  const { type } = unwrap(written);
  return type === "Identifier" || type === "MemberExpression" || type === "CallExpression";
}

function testedValues(written: Node, isTested: boolean): Node[] {
  const node = unwrap(written);
  if (node.type === "UnaryExpression" && node.operator === "!") return testedValues(node.argument, true);
  if (node.type === "LogicalExpression" && node.operator !== "??") {
    return [...testedValues(node.left, true), ...testedValues(node.right, isTested)];
  }
  if (node.type === "ConditionalExpression") {
    const branches = [node.consequent, node.alternate].flatMap((branch) => testedValues(branch, isTested));
    return [...testedValues(node.test, true), ...branches];
  }
  if (isTested && mayBeObject(node)) return [written.type === "ParenthesizedExpression" ? node : written];
  return isFunction(node) ? [] : childrenOf(node).flatMap((child) => testedValues(child, false));
}
