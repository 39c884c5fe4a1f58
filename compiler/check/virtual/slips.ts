// Has TypeScript find slips that are no type errors: an array as a condition, and a signal without its `.value`.
import type { Node } from "oxc-parser";
import { soleLink } from "../../analyze/script/declarations.ts";
import type { Expression } from "../../parse/tree.ts";
import { childrenOf, isFunction, unwrap } from "../../syntax/nodes.ts";
import { spanIn } from "../../syntax/snippets.ts";
import type { TemplateScope } from "./scope.ts";

/** What becomes of an expression's value. */
export type Fate = "tested" | "printed" | "passed";

export function writeSlipTests(scope: TemplateScope, expression: Expression, fate: Fate): void {
  const { out } = scope;
  const write = (kind: "condition" | "signal", node: Node): void => {
    const span = spanIn(expression, node);
    out.line("__lspa.sound(").role({ kind: "slip", code: out.file.text.slice(span.start, span.end) });
    out.anchor(`__lspa.${kind}(`, span).silently(() => scope.code(expression, node).write("));"));
  };
  const tested = testedValues(expression.root, fate === "tested");
  for (const node of tested) write("condition", node);
  for (const node of fate === "printed" ? [expression.root, ...tested] : tested) {
    const kind = node.type === "Identifier" && soleLink(node, scope.linksOf(expression))?.binding?.kind;
    if (kind === "value" || kind === "import") write("signal", node);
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
