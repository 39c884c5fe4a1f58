import type { Snippet, TemplateNode } from "../../parse/tree.ts";
import type { LinkedComponent } from "../components.ts";
import { declaresFunction } from "../script/declarations.ts";
import type { Declaration } from "../script/model.ts";
import { allNodes, renderedExpressions } from "../template-walk.ts";
import type { Slice } from "./plan.ts";
import { Slicer } from "./slicer.ts";

/** Leaves out handlers, hooks and server functions, so that what only they import is never loaded at build time. */
export function sliceForRender({ model, template, head }: LinkedComponent): Slice {
  const slicer = new Slicer(model, undefined, (piece) => !(piece as Declaration).server);
  for (const declaration of model.declarations) {
    const isInert = declaration.form === "op" || declaration.server || declaresFunction(declaration);
    const waitsToBeUsed =
      isInert || declaration.scope === "class" || (declaration.form === "import" && declaration.names.length > 0);
    if (declaration.exported || !waitsToBeUsed) slicer.needPiece(declaration);
  }
  const { data } = model.containers;
  if (data) slicer.needBinding(data.binding, true);
  for (const snippet of allNodes([...template, ...head]).flatMap(evaluatedSnippets))
    slicer.needLinks(model.templateUses.get(snippet)!.links);
  return slicer.slice;
}

function evaluatedSnippets(node: TemplateNode): Snippet[] {
  // A child may call its handler props, or look whether they are there.
  const handlers =
    node.kind === "component" ? node.attributes.flatMap((one) => (one.kind === "event" ? one.handler : [])) : [];
  return [...renderedExpressions(node), ...(node.kind === "for" ? node.patterns : []), ...handlers];
}
