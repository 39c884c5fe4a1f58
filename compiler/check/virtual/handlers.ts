// The value of `@event`, on an element or a component.
import type { Node } from "oxc-parser";
import { soleLink } from "../../analyze/script/declarations.ts";
import { namedHandler } from "../../analyze/script/link-template.ts";
import type { EventAttribute, Statements } from "../../parse/tree.ts";
import { suspends } from "../../syntax/references.ts";
import type { TemplateScope } from "./scope.ts";

/** The function that a handler names, and whether it is called with the event, which no server function or op is. */
export function namedFunction(
  scope: TemplateScope,
  handler: Statements,
): { node: Node; getsEvent: boolean } | undefined {
  const node = namedHandler(handler);
  if (!node) return undefined;
  const link = soleLink(node, scope.linksOf(handler));
  const declaration = link?.path.length === 0 ? link.binding?.declarations[0] : undefined;
  return { node, getsEvent: !declaration?.server && declaration?.form !== "op" };
}

export function writeCallWithoutEvent(scope: TemplateScope, { name, handler }: EventAttribute, node: Node): void {
  scope.out.line("__lspa.callable(").role({ kind: "callable", caller: `\`@${name}\`` });
  scope.code(handler, node).write(");");
}

/** A function with the handler's statements. `parameter` declares `$event`. */
export function writeStatements(scope: TemplateScope, handler: Statements, parameter: string): void {
  const uses = scope.model.templateUses.get(handler)?.uses;
  const readsEvent = uses?.references.some(({ name }) => name === "$event");
  scope.deferred(`${uses && suspends(uses) ? "async " : ""}(${readsEvent ? parameter : ""})`, () => {
    scope.out.line();
    scope.code(handler, { start: 0, end: handler.text.length }).write(";");
  });
}
