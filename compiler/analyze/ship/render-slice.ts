import type { Snippet, TemplateNode } from "../../parse/tree.ts";
import type { LinkedComponent } from "../components.ts";
import { declaresFunction } from "../script/declarations.ts";
import type { Declaration } from "../script/model.ts";
import { allNodes, patternsOf, renderedExpressions } from "../template-walk.ts";
import type { Slice } from "./plan.ts";
import type { Sent } from "./sent.ts";
import { Slicer, type SlicerRules } from "./slicer.ts";

export const RENDER_RULES: SlicerRules = {
  linksOf: (piece) => ((piece as Declaration).server ? [] : [...piece.links, ...piece.remoteLinks]),
};

/** Leaves out handlers, hooks and server functions, so that what only they import is never loaded at build time. */
export function sliceForRender({ model, template, head }: LinkedComponent, sent: readonly Sent[] = []): Slice {
  const slicer = new Slicer(model, RENDER_RULES);
  for (const declaration of model.declarations) {
    const isInert = declaration.form === "op" || declaration.server || declaresFunction(declaration);
    const waitsToBeUsed =
      isInert || declaration.scope === "class" || (declaration.form === "import" && declaration.names.length > 0);
    if (declaration.exported || !waitsToBeUsed) slicer.needPiece(declaration);
  }
  const { data } = model.containers;
  if (data) slicer.needBinding(data.binding);
  for (const snippet of allNodes([...template, ...head]).flatMap(evaluatedSnippets))
    slicer.needLinks(model.templateUses.get(snippet)!.links);
  for (const value of sent) if (value.kind === "expression") slicer.needLinks(value.links);
  return slicer.slice;
}

function evaluatedSnippets(node: TemplateNode): Snippet[] {
  // A child may call its handler props, or look whether they are there.
  const handlers =
    node.kind === "component" ? node.attributes.flatMap((one) => (one.kind === "event" ? one.handler : [])) : [];
  return [...renderedExpressions(node), ...patternsOf(node), ...handlers];
}
