// The types of the values that a component passes to its slots. Its template's code returns them, and so does setup.
import type { ComponentModel } from "../../analyze/script/model.ts";
import { importDeclaration } from "../../analyze/script/declarations.ts";
import { allNodes, outletsIn, patternsOf } from "../../analyze/template-walk.ts";
import type { OutletNode } from "../../parse/tree.ts";

/** The function that holds the template's code in a component without a setup. */
export const TEMPLATE_FUNCTION = "__template$0";

/** The outlets whose values give the slots their types. */
export function typedOutlets(model: ComponentModel): Set<OutletNode> {
  const { parsed, setup, tagBindings, templateUses } = model;
  const outlets = setup?.returnType ? [] : outletsIn(parsed.template);
  if (outlets.length === 0) return new Set();
  // What a recursive component passes on from itself would make the type depend on itself.
  const fileName = parsed.file.path.split(/[\\/]/).at(-1)!;
  const recursive = allNodes(parsed.template).flatMap((node) => {
    const binding = node.kind === "component" ? tagBindings.get(node.tagSpan) : undefined;
    return binding && importDeclaration(binding)?.specifier === `./${fileName}` ? patternsOf(node) : [];
  });
  const passesOn = ({ value }: OutletNode): boolean =>
    templateUses.get(value!)!.links.some(({ binding }) => recursive.some((pattern) => pattern === binding?.rowsOf));
  const isLinked = (node: OutletNode): boolean => node.value !== undefined && templateUses.has(node.value);
  return new Set(outlets.filter((node) => isLinked(node) && !passesOn(node)));
}
