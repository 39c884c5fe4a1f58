// moon-spa's habits that have a plain spelling of their own here. A component is rewritten to that spelling, so the
// rest of the compiler needs to know nothing of them.
import type { Attribute, ParsedComponent, TemplateNode } from "../../parse/tree.ts";
import type { ProjectOptions } from "../host.ts";
import { modelComponent } from "../script/component.ts";
import type { ComponentModel } from "../script/model.ts";
import { mapChildren } from "../template-walk.ts";
import { handlersNamingEvent } from "./event-name.ts";
import { helpersOf } from "./helpers.ts";
import { namedFormModels } from "./named-forms.ts";

/** Only a model tells what a name means, so a component that has one of the habits is modelled twice. */
export function modelWithHabits(parsed: ParsedComponent, callables: ProjectOptions["callables"]): ComponentModel {
  const written = modelComponent(parsed, callables);
  const helpers = helpersOf(written);
  const handlers = handlersNamingEvent(written);
  const models = namedFormModels(written);
  if (helpers.size + handlers.size + models.size === 0) return written;

  const respell = (attribute: Attribute): Attribute =>
    attribute.kind === "event"
      ? { ...attribute, handler: handlers.get(attribute.handler) ?? attribute.handler }
      : attribute;
  const rewrite = (nodes: readonly TemplateNode[]): TemplateNode[] =>
    nodes.map((node) => {
      if (node.kind !== "element" && node.kind !== "component") return mapChildren(node, rewrite);
      const model = node.kind === "element" ? models.get(node) : undefined;
      return mapChildren(
        { ...node, attributes: [...node.attributes.map(respell), ...(model ? [model] : [])] },
        rewrite,
      );
    });
  return modelComponent({ ...parsed, template: rewrite(parsed.template) }, callables, helpers);
}
