// A `<component :is>` whose value is surely a name is an element, with all that an element can have.
import type { Node } from "oxc-parser";
import { isChoosableTag } from "../../runtime/shared/chosen-tag.ts";
import { isEscapableText, isRawText, isVoid } from "./elements.ts";
import type { Surroundings } from "./placement.ts";
import { parseExpression, type ParseSource } from "./snippet.ts";
import type { StartTag } from "./start-tag.ts";

/** The expressions among which conditions choose. */
export function alternativesOf(node: Node): Node[] {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
      return alternativesOf(node.expression);
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap(alternativesOf);
    case "LogicalExpression":
      return [node.left, node.right].flatMap(alternativesOf);
    default:
      return [node];
  }
}

function isText(node: Node): boolean {
  if (node.type === "BinaryExpression") return node.operator === "+";
  return node.type === "TemplateLiteral" || (node.type === "Literal" && typeof node.value === "string");
}

/** The tag by which its content is read and cloned; `undefined` if the value may be a component. */
export function standInTag(
  { file, report }: ParseSource,
  start: StartTag,
  { parent }: Surroundings,
): string | undefined {
  const written = start.name === "component" ? start.attributes.find(({ name }) => name === ":is")?.value : undefined;
  // Its problems are reported when the attribute is read.
  const is = written && parseExpression({ file, report() {} }, written, "attribute");
  if (!is) return undefined;
  const alternatives = alternativesOf(is.root);
  const names = alternatives.flatMap((node) =>
    node.type === "Literal" && typeof node.value === "string" ? node.value : [],
  );
  const refused = names.find((name) => !isChoosableTag(name));
  if (refused !== undefined) report(is.span, "component_is_refused", refused);
  if (!alternatives.every(isText)) return undefined;

  const holdsMarkup = (name: string): boolean => !isVoid(name) && !isRawText(name) && !isEscapableText(name);
  let byParent = parent?.tag === "tr" ? "td" : "span";
  if (parent?.holdsHtml === false) byParent = parent.namespace === "svg" ? "g" : "mrow";
  return names.filter(isChoosableTag).find(holdsMarkup) ?? byParent;
}
