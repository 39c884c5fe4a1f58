import type { Node } from "oxc-parser";
import type { Snippet } from "../../parse/tree.ts";
import { stringValue, unwrap, walk } from "../../syntax/nodes.ts";

/** Starts a specifier that stands for all the components that fit a glob pattern. The host makes a module of it. */
export const ANY_COMPONENT = "lspa-components:";

/** What the `import()` calls in some code may load. */
export function dynamicImportsIn({ root, text }: Snippet): string[] {
  const specifiers: string[] = [];
  if (!/\bimport\s*\(/.test(text)) return specifiers;
  walk(root as Node, (node) => {
    if (node.type !== "ImportExpression") return;
    const written = stringValue(node.source);
    const pattern = patternOf(node.source);
    if (written !== undefined) specifiers.push(written);
    else if (pattern.startsWith(".") && pattern.endsWith(".lspa")) specifiers.push(ANY_COMPONENT + pattern);
  });
  return specifiers;
}

function patternOf(written: Node): string {
  const node = unwrap(written);
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked).join("*");
  if (node.type === "BinaryExpression" && node.operator === "+") return patternOf(node.left) + patternOf(node.right);
  return stringValue(node) ?? "*";
}
