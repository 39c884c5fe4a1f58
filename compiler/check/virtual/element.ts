// The attributes and directives of an element.
import { isStructuredData } from "../../parse/find-attribute.ts";
import type { Attribute, ElementNode, EventAttribute, Expression, TraitDirective } from "../../parse/tree.ts";
import { namedFunction, writeCallWithoutEvent, writeStatements } from "./handlers.ts";
import { writeModel } from "./model.ts";
import type { TemplateScope } from "./scope.ts";

export function writeElementAttribute(scope: TemplateScope, element: ElementNode, attribute: Attribute): void {
  switch (attribute.kind) {
    case "literal":
      return;
    case "interpolated":
      for (const part of attribute.parts) if (typeof part !== "string") scope.evaluate(part);
      return;
    case "bound":
      return scope.evaluate(attribute.value);
    case "event":
      return writeListener(scope, element, attribute);
    case "model":
      // A form has one only by its name, and leaves alone a key that holds no object.
      return element.tag === "form" ? undefined : writeModel(scope, element, attribute.value);
    case "ref":
      return writeRef(scope, element, attribute.value);
    case "html":
    case "spread": {
      if (attribute.kind === "html" && isStructuredData(element.tag, element)) return scope.evaluate(attribute.value);
      const needs = attribute.kind === "html" ? "a string" : "an object";
      scope.out.line(`__lspa.${attribute.kind}(`);
      scope.operand(attribute.value, { kind: "directive", directive: `l-${attribute.kind}`, needs }).write(");");
      return;
    }
    case "use":
    case "transition":
      return writeTrait(scope, element, attribute);
    default:
      return attribute satisfies never;
  }
}

function typeOf({ tag, namespace, is }: ElementNode): string {
  if (is && namespace !== "mathml") return namespace === "svg" ? "SVGElement" : "HTMLElement";
  if (namespace === "mathml") return "MathMLElement";
  return `__lspa.${namespace === "svg" ? "Svg" : "Html"}<${JSON.stringify(tag)}>`;
}

function writeListener(scope: TemplateScope, element: ElementNode, attribute: EventAttribute): void {
  const { out } = scope;
  const { name, handler } = attribute;
  if (handler.root.body.length === 0 || attribute.isServerAction) return;
  const event = `__lspa.EventOf<${JSON.stringify(name)}, ${typeOf(element)}, ${JSON.stringify(element.tag)}>`;
  const named = namedFunction(scope, handler);
  if (!named) {
    out.line("void (");
    writeStatements(scope, handler, `$event: ${event}`);
    out.write(");");
  } else if (named.getsEvent) {
    out.line(`__lspa.listen<${event}>(`).role({ kind: "handler", event: name });
    scope.code(handler, named.node).write(");");
  } else {
    writeCallWithoutEvent(scope, attribute, named.node);
  }
}

function writeRef(scope: TemplateScope, element: ElementNode, ref: Expression): void {
  const { out } = scope;
  const needs = `a \`ref()\` that can hold a \`<${element.tag}>\``;
  out.line(`__lspa.fill<${typeOf(element)}>()(`);
  scope.operand(ref, { kind: "directive", directive: "l-ref", needs }).write(");");
}

function writeTrait(scope: TemplateScope, element: ElementNode, { kind, trait, argument }: TraitDirective): void {
  const { out } = scope;
  const directive = `${kind}:${out.file.text.slice(trait.span.start, trait.span.end)}`;
  out.line("{").block(() => {
    out.line(`const __attach = __lspa.${kind}(__lspa.value<${typeOf(element)}>(), `);
    scope.operand(trait, { kind: "directive", directive, needs: `a function that takes a \`<${element.tag}>\`` });
    out.write(");").line().role({ kind: "directive", directive, needs: "an argument" });
    out.anchor("__attach", trait.span).write("(");
    if (argument) scope.operand(argument, { kind: "directive", directive, needs: "" });
    out.write(");");
  });
}
