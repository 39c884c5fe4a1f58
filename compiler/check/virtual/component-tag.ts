// A component's tag, as a call with its props.
import { valueExpressions } from "../../analyze/template-walk.ts";
import { camelCase, handlerProp, literalMeaning } from "../../parse/props.ts";
import type { Attribute, ComponentNode, EventAttribute, ExpressionDirective, TextPart } from "../../parse/tree.ts";
import { namedFunction, writeCallWithoutEvent, writeStatements } from "./handlers.ts";
import type { TemplateScope } from "./scope.ts";
import { isIdentifier, type Writer } from "./writer.ts";

type NamedAttribute = Extract<Attribute, { name: string }>;

/**
 * Writes a tag as a call. `name` is the component's name in the generated code; `undefined` if there is no such
 * component.
 */
export function writeComponentTag(scope: TemplateScope, node: ComponentNode, name: string | undefined): void {
  const { out } = scope;
  const { tag, tagSpan, is } = node;
  out.line();
  if (name) {
    out.name(name, tagSpan);
  } else {
    out.write("__lspa.chosen(");
    if (is) scope.operand(is, { kind: "directive", directive: ":is", needs: "a component or an element's name" });
    out.write(is ? ")" : "null)");
  }

  const passed = new Set<string>();
  const repeated: NamedAttribute[] = [];
  out.write("(").role({ kind: "props", tag }).anchor("{", tagSpan);
  out.block(() => {
    for (const attribute of node.attributes) {
      switch (attribute.kind) {
        case "spread":
          out.line().anchor("...", attribute.value.span);
          scope.operand(attribute.value).write(",");
          break;
        case "model":
          writeBinding(scope, node, attribute);
          break;
        case "literal":
        case "interpolated":
        case "bound":
        case "event":
          if (passed.has(propNameOf(attribute))) repeated.push(attribute);
          else writeProp(scope, node, name, attribute);
          passed.add(propNameOf(attribute));
          break;
        // The parser refuses these on a component.
        case "html":
        case "ref":
        case "use":
        case "transition":
          break;
        default:
          attribute satisfies never;
      }
    }
  }, "});");

  // `class` and `:class` are merged.
  for (const expression of repeated.flatMap(valueExpressions)) scope.evaluate(expression);
}

function propNameOf({ kind, name }: NamedAttribute): string {
  return kind === "event" ? handlerProp(name) : camelCase(name);
}

function writeProp(
  scope: TemplateScope,
  { tag, tagSpan }: ComponentNode,
  component: string | undefined,
  attribute: NamedAttribute,
): void {
  const { out } = scope;
  const name = propNameOf(attribute);
  const text = attribute.kind === "literal" ? attribute.value : undefined;
  const literal = text === undefined ? undefined : literalMeaning(attribute.name, text);
  out.line().role({ kind: "prop", tag, tagSpan, name, attribute: attribute.name, text });
  out.name(isIdentifier(name) ? name : JSON.stringify(name), attribute.nameSpan).write(": ");
  if (attribute.kind === "bound") scope.operand(attribute.value);
  else if (attribute.kind === "interpolated") writeText(scope, attribute.parts);
  else if (attribute.kind === "event") writeCallback(scope, attribute);
  else if (attribute.value === undefined)
    out.write(component ? `__lspa.bare(${component}, ${JSON.stringify(name)})` : "true");
  else if (literal === undefined || !component) out.write(JSON.stringify(attribute.value));
  else
    out.write(`__lspa.literal(${component}, ${JSON.stringify(name)}, ${JSON.stringify(attribute.value)}, ${literal})`);
  out.write(",");
}

/** `i-model` passes `value`, and an `onInput` that writes back what it is called with. */
function writeBinding(
  scope: TemplateScope,
  { tag, tagSpan }: ComponentNode,
  { span, value }: ExpressionDirective,
): void {
  const { out } = scope;
  const key = (name: string): Writer =>
    out.line().role({ kind: "prop", tag, tagSpan, name, attribute: "i-model" }).anchor(name, span).write(": ");
  key("value");
  scope.operand(value).write(",");
  key("onInput");
  scope.deferred("()", () => {
    out.line();
    // What the component may give is often wider than what it gives for this value, so only the writing is tested.
    scope.operand(value).write(" = __lspa.value();");
  });
  out.write(",");
}

function writeText(scope: TemplateScope, parts: readonly TextPart[]): void {
  scope.out.write("`");
  for (const part of parts) {
    if (typeof part === "string") {
      scope.out.write(JSON.stringify(part).slice(1, -1).replace(/[`$]/g, "\\$&"));
    } else {
      scope.out.write("${");
      scope.code(part).write("}");
    }
  }
  scope.out.write("`");
}

function writeCallback(scope: TemplateScope, attribute: EventAttribute): void {
  const named = namedFunction(scope, attribute.handler);
  if (!named) writeStatements(scope, attribute.handler, "$event");
  else if (named.getsEvent) scope.code(attribute.handler, named.node);
  else {
    scope.deferred("()", () => {
      writeCallWithoutEvent(scope, attribute, named.node);
      scope.out.line("return __lspa.value();");
    });
  }
}
