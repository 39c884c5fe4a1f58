// Whether the value of a `<component :is>` may be the name of an element.
import type { Node } from "oxc-parser";
import { alternativesOf } from "../parse/chosen-tag.ts";
import type { Expression } from "../parse/tree.ts";
import { unwrap } from "../syntax/nodes.ts";
import type { LinkedComponent } from "./components.ts";
import type { ModuleGraph } from "./modules.ts";
import { initializerOf, soleLink } from "./script/declarations.ts";
import type { Link } from "./script/model.ts";

/** The component that shows such an element. */
export const ELEMENT_SPECIFIER = "lspa/ui/internal/Element.lspa";

export function mayNameElement(is: Expression, { model, path }: LinkedComponent, modules: ModuleGraph): boolean {
  const isComponent = (node: Node, links: readonly Link[], followsTables: boolean): boolean => {
    if (node.type === "Literal") return typeof node.value !== "string";
    const link = soleLink(node, links);
    if (!link?.binding) return link?.name === "undefined";
    if (link.binding.kind === "import") return modules.imported(link.binding, path, link.path[0]).kind === "component";
    // `views[state.tab]`, with `const views = { Home, About }`.
    const [declaration] = link.binding.declarations;
    const isChanged = model.links.some(({ binding, use }) => binding === link.binding && use !== "read");
    const entries =
      followsTables && link.path.length === 1 && !isChanged ? entriesOf(initializerOf(declaration)) : undefined;
    return entries?.every((entry) => isComponent(entry, declaration!.links, false)) ?? false;
  };
  const { links } = model.templateUses.get(is)!;
  return !alternativesOf(is.root).every((node) => isComponent(node, links, true));
}

function entriesOf(initializer: Node | undefined): Node[] | undefined {
  const table = initializer && unwrap(initializer);
  if (table?.type === "ArrayExpression") return table.elements.flatMap((element) => element ?? []);
  return table?.type === "ObjectExpression"
    ? table.properties.map((part) => (part.type === "Property" ? part.value : part))
    : undefined;
}
