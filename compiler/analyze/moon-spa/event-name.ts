// `@click="note(event.type)"` is `@click="note($event.type)"`.
import { editHandler } from "../../parse/snippet.ts";
import type { Statements } from "../../parse/tree.ts";
import type { ComponentModel, Link } from "../script/model.ts";
import { allNodes, attributesOf } from "../template-walk.ts";

const NAME = "event";

/** For each handler that calls its event `event`: the same with `$event`. A name of the component's own comes first. */
export function handlersNamingEvent(model: ComponentModel): Map<Statements, Statements> {
  const respelt = new Map<Statements, Statements>();
  if (!model.links.some(({ name }) => name === NAME)) return respelt;
  const handlers = allNodes(model.parsed.template)
    .flatMap(attributesOf)
    .flatMap((attribute) => (attribute.kind === "event" ? attribute.handler : []));
  const linksIn = (handler: Statements): Link[] =>
    model.templateUses.get(handler)!.links.filter((link) => isUndeclared(link, model));

  // Props without a type may have a key of this name, which a use outside the handlers gives away.
  const inHandlers = new Set(handlers.flatMap(linksIn));
  const isKey = model.links.some(
    (link) => !inHandlers.has(link) && (link.holders ? link.name === NAME : isOpenKey(link, model)),
  );
  if (isKey) return respelt;
  for (const handler of handlers) {
    const edits = linksIn(handler)
      .map(({ reference }) => reference!)
      .sort((a, b) => a.node.start - b.node.start)
      .map(({ node, shorthand }) => ({
        start: node.start,
        end: node.end,
        text: shorthand ? "event: $event" : "$event",
      }));
    const edited = edits.length > 0 ? editHandler(handler, edits) : undefined;
    if (edited) respelt.set(handler, edited);
  }
  return respelt;
}

function isUndeclared(link: Link, model: ComponentModel): boolean {
  return link.name === NAME && (!link.binding || isOpenKey(link, model));
}

function isOpenKey({ binding, path }: Link, { containers }: ComponentModel): boolean {
  return (
    path[0] === NAME &&
    Object.values(containers).some((one) => one.binding === binding && one.open && !one.keys.has(NAME))
  );
}
