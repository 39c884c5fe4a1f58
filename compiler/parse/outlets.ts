// The interpolations that show a slot.
import type { Node } from "oxc-parser";
import type { Span } from "../diagnostics/source.ts";
import { parseExpression, type ParseSource } from "./snippet.ts";
import type { Expression, OutletNode } from "./tree.ts";

/** `span` includes the braces. Gives `undefined` for any other expression. */
export function readOutlet(source: ParseSource, span: Span, expression: Expression): OutletNode | undefined {
  const { root } = expression;
  let first: Node = root;
  let second: Node | undefined;
  while (first.type === "LogicalExpression" && first.operator !== "&&") [first, second] = [first.left, first.right];
  const call =
    first.type === "CallExpression" ? first : first.type === "ChainExpression" ? first.expression : undefined;
  const [callee, args] = call?.type === "CallExpression" ? [call.callee, call.arguments] : [first, []];
  const name = slotName(callee);
  if (name === undefined || args.length > 1 || args[0]?.type === "SpreadElement") return undefined;

  // Each part gets a syntax tree of its own, since the passes know an expression by its tree.
  const part = (from: Span, to = from): Expression | undefined => {
    const end = to.end === root.end ? expression.span.end : expression.sourceOffset(to.end);
    return parseExpression(source, { start: expression.sourceOffset(from.start), end }, "text");
  };
  const other = second && part(second, root);
  const fallback = other && (readOutlet(source, span, other) ?? ({ kind: "text", span, parts: [other] } as const));
  const slot = callee === root ? expression : part(callee)!;
  return { kind: "outlet", span, name, expression, slot, value: args[0] && part(args[0]), fallback };
}

function slotName(node: Node): string | undefined {
  if (node.type === "Identifier") return node.name === "children" ? node.name : undefined;
  if (node.type !== "MemberExpression" || node.object.type !== "Identifier" || node.object.name !== "slots") {
    return undefined;
  }
  const { property } = node;
  if (!node.computed) return property.type === "Identifier" ? property.name : undefined;
  return property.type === "Literal" && typeof property.value === "string" ? property.value : undefined;
}
