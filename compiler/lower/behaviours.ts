// What a template attaches to an element: handlers, `i-model`, refs, traits and transitions.
import { isEditable } from "../parse/find-attribute.ts";
import type { ElementNode, EventAttribute, Expression } from "../parse/tree.ts";
import { call, js, lines, literal, object, type Code } from "./code.ts";
import type { Lowering } from "./context.ts";
import { directiveOf } from "./attributes.ts";
import { submitAsCall } from "./forms.ts";
import type { AttributeIr } from "./ir.ts";

const KEYS: Readonly<Record<string, string>> = {
  enter: "Enter",
  escape: "Escape",
  esc: "Escape",
  tab: "Tab",
  space: " ",
  up: "ArrowUp",
  down: "ArrowDown",
  left: "ArrowLeft",
  right: "ArrowRight",
  delete: "Delete",
  backspace: "Backspace",
  home: "Home",
  end: "End",
  pageup: "PageUp",
  pagedown: "PageDown",
};
const FIRED_BY_REMOVAL = ["blur", "focusout", "change"];
const HELD_KEYS = ["ctrl", "shift", "alt", "meta"];

export function lowerBehaviours(node: ElementNode, ref: string, lowering: Lowering): Code[] {
  const { expressions, creatable } = lowering;
  const getter = (argument: Expression | undefined): Code[] =>
    argument ? [js`() => ${expressions.value(argument)}`] : [];
  const model = directiveOf(node, "model");
  // The model comes first, so that a handler for the same event sees the new value.
  const behaviours = model
    ? [call(modelHelper(node, model.value, lowering), ref, ...getter(model.value), setter(model.value, lowering))]
    : [];
  for (const attribute of node.attributes) {
    switch (attribute.kind) {
      case "event":
        behaviours.push(
          attribute.isServerAction ? submitAsCall(attribute, ref, lowering) : listener(node, attribute, ref, lowering),
        );
        break;
      case "ref":
        behaviours.push(call("fillRef", ref, expressions.value(attribute.value)));
        break;
      case "use":
      case "transition":
        if (attribute.kind === "use" || creatable)
          behaviours.push(call(attribute.kind, ref, expressions.value(attribute.trait), ...getter(attribute.argument)));
        break;
      case "spread":
        if (lowering.component.plan.bindings.listeners.has(attribute))
          behaviours.push(call("spreadListeners", ref, ...getter(attribute.value)));
        break;
      case "literal":
      case "interpolated":
      case "bound":
      case "model":
      case "html":
        break;
      default:
        attribute satisfies never;
    }
  }
  return behaviours;
}

export function setter(target: Expression, { expressions }: Lowering, mayGetEvent = false): Code {
  return js`($value) => { ${expressions.value(target)} = ${mayGetEvent ? call("enteredValue", "$value") : "$value"}; }`;
}

function modelHelper(node: ElementNode, target: Expression, { component }: Lowering): string {
  if (node.tag === "form") return "modelForm";
  const kind = modelKind(node);
  if (kind === "Text" && mayHoldNumber(node)) return "modelNumber";
  return kind === "Checkbox" && component.plan.primitiveModels.has(target) ? "modelFlag" : `model${kind}`;
}

function mayHoldNumber({ attributes }: ElementNode): boolean {
  return attributes.some((attribute) => {
    if (attribute.kind === "spread" || attribute.kind === "use" || attribute.kind === "ref") return true;
    if (!("name" in attribute) || attribute.name !== "type") return false;
    return attribute.kind !== "literal" || ["number", "range"].includes(attribute.value?.toLowerCase() ?? "");
  });
}

function modelKind(node: ElementNode): "Text" | "Checkbox" | "Radio" | "Select" | "Editable" | "Custom" {
  if (isEditable(node.tag, node)) return "Editable";
  if (node.tag.includes("-")) return "Custom";
  const type = node.attributes.find((attribute) => attribute.kind === "literal" && attribute.name === "type");
  const name = type?.kind === "literal" ? type.value?.toLowerCase() : undefined;
  if (node.tag === "select") return "Select";
  if (name === "checkbox") return "Checkbox";
  return name === "radio" ? "Radio" : "Text";
}

/** How an `<input>` shows its model before any script runs. `value` is its own `value`. */
export function modelAttribute(node: ElementNode, model: Code, value: Code = '"on"'): AttributeIr {
  const kind = modelKind(node);
  if (kind === "Custom") return { html: call("customModelHtml", model) };
  if (kind === "Text") return { name: "value", value: call("fieldText", model) };
  return { name: "checked", value: call("flag", call(kind === "Radio" ? "sameChoice" : "isChecked", model, value)) };
}

function listener(
  node: ElementNode,
  { name, modifiers, handler }: EventAttribute,
  ref: string,
  { expressions }: Lowering,
): Code {
  const has = (modifier: string): boolean => modifiers.includes(modifier);
  const keys = modifiers.flatMap((modifier) => {
    if (Object.hasOwn(KEYS, modifier)) return `$event.key !== ${literal(KEYS[modifier])}`;
    return modifier.length === 1 ? `$event.key?.toLowerCase() !== ${literal(modifier)}` : [];
  });
  const earlyExits = [
    ...(has("self") ? [`$event.target !== ${ref}`] : []),
    ...HELD_KEYS.filter(has).map((held) => `!$event.${held}Key`),
    // The Enter that ends a composition is not meant for the page.
    ...(keys.length > 0 ? [`(${keys.join(" && ")})`, "$event.isComposing"] : []),
  ];
  const submitsHere =
    name === "submit" &&
    node.tag === "form" &&
    !has("passive") &&
    !node.attributes.some((one) => "name" in one && one.name === "action" && one.kind !== "event");
  // An event that is refused must not use up a listener that runs once.
  const removesItself = has("once") && earlyExits.length > 0;
  const body = lines([
    earlyExits.length > 0 && `if (${earlyExits.join(" || ")}) return;`,
    removesItself && `${ref}.removeEventListener(${literal(name)}, $listener, ${has("capture")});`,
    (has("prevent") || submitsHere) && "$event.preventDefault();",
    has("stop") && "$event.stopPropagation();",
    expressions.handlerBody(handler, "$event", true),
  ]);
  const waits = expressions.awaits(handler) ? "async " : "";
  const written = removesItself
    ? js`${waits}function $listener($event) {\n${body}}`
    : js`${waits}($event) => {\n${body}}`;
  const callback = FIRED_BY_REMOVAL.includes(name) && !removesItself ? call("unlessRemoved", written) : written;
  const options = ["capture", "passive", ...(removesItself ? [] : ["once"])]
    .filter(has)
    .map((option) => `${option}: true`);
  return js`${ref}.addEventListener(${literal(name)}, ${callback}${options.length > 0 ? [", ", object(options)] : ""})`;
}
