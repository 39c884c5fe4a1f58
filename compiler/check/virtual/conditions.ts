// Has TypeScript tell where an array is used as a condition. An empty one is false in Python, and true here.
import type { Node } from "oxc-parser";
import type { Expression } from "../../parse/tree.ts";
import { childrenOf, isFunction, unwrap } from "../../syntax/nodes.ts";
import { spanIn } from "../../syntax/snippets.ts";
import type { TemplateScope } from "./scope.ts";

/** `isTested`: the whole expression is a condition. */
export function writeConditionTests(scope: TemplateScope, expression: Expression, isTested: boolean): void {
  const { out } = scope;
  for (const node of testedValues(expression.root, isTested)) {
    const span = spanIn(expression, node);
    out.line("__lspa.condition(").silently(() => scope.code(expression, node));
    out.write(", ").role({ kind: "condition", code: out.file.text.slice(span.start, span.end) });
    out.anchor("true", span).write(");");
  }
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
  const mayBeArray = node.type === "Identifier" || node.type === "MemberExpression" || node.type === "CallExpression";
  if (isTested && mayBeArray) return [written.type === "ParenthesizedExpression" ? node : written];
  return isFunction(node) ? [] : childrenOf(node).flatMap((child) => testedValues(child, false));
}
