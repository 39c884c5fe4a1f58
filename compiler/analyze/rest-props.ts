// `l-spread="rest"` costs the browser a good deal of code, so it is left out where no parent passes anything for it.
import { alternativesOf } from "../parse/chosen-tag.ts";
import { camelCase, handlerProp } from "../parse/props.ts";
import type { Attribute, TemplateNode } from "../parse/tree.ts";
import type { LinkedComponent } from "./components.ts";
import type { Demands } from "./demands.ts";
import type { RouteChain } from "./host.ts";
import { rootPropOf } from "./passed-props.ts";
import { soleLink } from "./script/declarations.ts";
import { allNodes, mapChildren } from "./template-walk.ts";

export function dropEmptyRests(
  components: readonly LinkedComponent[],
  routes: readonly RouteChain[],
  demands: Demands,
): void {
  const withRest = new Set(components.filter(({ model }) => model.props.rest).map(({ path }) => path));
  if (withRest.size === 0) return;
  for (const route of routes)
    for (const path of route.components) if (withRest.has(path)) demands.add(route.components.at(-1)!, path, "rest");
  for (const parent of components) {
    for (const node of allNodes(parent.template)) {
      if (node.kind !== "component") continue;
      const { targets } = parent.tags.get(node.tagSpan)!;
      for (const target of targets)
        if (node.attributes.some((one) => goesToRest(one, target, targets)))
          demands.add(parent.path, target.path, "rest");
    }
  }
  for (const component of components)
    if (withRest.has(component.path) && !demands.has(component.path, "rest"))
      component.template = withoutRest(component, component.template);
}

function goesToRest(attribute: Attribute, { model }: LinkedComponent, targets: readonly LinkedComponent[]): boolean {
  const { rest } = model.props;
  if (!rest) return false;
  if (attribute.kind === "model") return !rest.omitted.includes("value") || !rest.omitted.includes("onInput");
  if (!("name" in attribute)) return true;
  const { kind, name } = attribute;
  const names = kind === "event" ? [handlerProp(name)] : [name, camelCase(name)];
  return !names.some((one) => rest.omitted.includes(one)) && !rootPropOf(name, targets);
}

function withoutRest(component: LinkedComponent, nodes: readonly TemplateNode[]): readonly TemplateNode[] {
  const { templateUses, props } = component.model;
  const isRest = (attribute: Attribute): boolean => {
    if (attribute.kind !== "spread") return false;
    const { links } = templateUses.get(attribute.value)!;
    return alternativesOf(attribute.value.root).every((node) => {
      const link = soleLink(node, links);
      return (
        node.type === "Literal" ||
        (link?.binding?.name === props.rest!.name && link.binding.kind === "props" && link.path.length === 0)
      );
    });
  };
  return nodes.map((written) => {
    const node = mapChildren(written, (children) => withoutRest(component, children));
    return "attributes" in node ? { ...node, attributes: node.attributes.filter((one) => !isRest(one)) } : node;
  });
}
