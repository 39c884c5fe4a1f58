// Slots in expressions. There a slot can only be tested, since its value is a function of the compiler's.
import type { Node } from "oxc-parser";
import type { OutletNode } from "../../parse/tree.ts";
import { childrenOf, unwrap } from "../../syntax/nodes.ts";
import type { ComponentModel, Link } from "./model.ts";

/** Whether an outlet shows a slot. It is ordinary text where `children` or `slots` is a name of the author's own. */
export function showsSlot(node: OutletNode, { templateUses }: Pick<ComponentModel, "templateUses">): boolean {
  const { binding } = templateUses.get(node.slot)!.links[0]!;
  // Authors may list `children` in the type of the props.
  return (
    binding === undefined || binding.kind === "slots" || (binding.kind === "props" && node.slot === node.expression)
  );
}

/** What an outlet that shows a slot has in its place when that is unfilled. */
export function fallbackOf(node: OutletNode, { templateUses }: ComponentModel): OutletNode["fallback"] {
  const { span, slot, expression, fallback } = node;
  const isAlsoProp = slot !== expression && templateUses.has(expression);
  return isAlsoProp ? { kind: "text", span, parts: [expression] } : fallback;
}

/** The first slot that an expression calls or, if its result `isPrinted`, may give as that. */
export function misusedSlot(root: Node, links: readonly Link[], isPrinted: boolean): Link | undefined {
  const slots = links.filter(({ binding }) => binding?.kind === "slots");
  const printed = isPrinted && slots.length > 0 ? printedParts(root) : [];
  return slots.find(({ reference }) => reference!.call || printed.includes(reference!.steps.at(-1) ?? reference!.node));
}

function printedParts(written: Node): Node[] {
  const node = unwrap(written);
  switch (node.type) {
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap(printedParts);
    case "LogicalExpression":
      return (node.operator === "&&" ? [node.right] : [node.left, node.right]).flatMap(printedParts);
    case "BinaryExpression":
      return node.operator === "+" ? [node.left, node.right].flatMap(printedParts) : [];
    case "TemplateLiteral":
      return node.expressions.flatMap(printedParts);
    case "ArrayExpression":
      return node.elements.flatMap((element) => (element ? printedParts(element) : []));
    case "CallExpression":
      return node.callee.type === "Identifier" && node.callee.name === "String"
        ? node.arguments.flatMap(printedParts)
        : [];
    default:
      return [node];
  }
}

/** The parts of an expression of which only the truth counts. `isTested`: that is so of the whole. */
export function testedParts(written: Node, isTested: boolean): Node[] {
  const node = unwrap(written);
  const inner = childrenOf(node).flatMap((child) => testedParts(child, isTestedIn(node, child, isTested)));
  return isTested ? [node, ...inner] : inner;
}

function isTestedIn(parent: Node, child: Node, isParentTested: boolean): boolean {
  switch (parent.type) {
    case "UnaryExpression":
      return parent.operator === "!";
    case "LogicalExpression":
      return isParentTested || (parent.operator === "&&" && child === parent.left);
    case "ConditionalExpression":
      return isParentTested || child === parent.test;
    // The values of a `:class` object.
    case "ObjectExpression":
      return isParentTested;
    case "Property":
      return isParentTested && child === parent.value;
    default:
      return false;
  }
}
