// An element's attributes: what is written into the HTML, and what the browser keeps in step.
import {
  isBooleanAttribute,
  isUrlAttribute,
  isUrlListAttribute,
  listUnderBase,
  underBase,
} from "../../runtime/shared/attributes.ts";
import { attributeHtml } from "../../runtime/shared/escape.ts";
import { PRERENDERED_OPEN } from "../../runtime/shared/markers.ts";
import { isChoice } from "../analyze/element-kinds.ts";
import { ROOT_ATTRIBUTES } from "../analyze/passed-props.ts";
import { attributeNamed, inputType } from "../parse/find-attribute.ts";
import type { Attribute, ElementNode, ExpressionDirective, LiteralAttribute } from "../parse/tree.ts";
import { switchedClasses } from "./classes.ts";
import { call, js, key, list, literal, object, type Code } from "./code.ts";
import type { Lowering } from "./context.ts";
import { printed } from "./expressions.ts";
import type { AttributeIr, BindingIr } from "./ir.ts";

type Valued = Extract<Attribute, { kind: "literal" | "interpolated" | "bound" }>;

export interface LoweredAttributes {
  staticAttributes: string;
  readonly attributes: AttributeIr[];
  readonly bindings: BindingIr[];
  /** The `value` of a field or an option, with its own type. */
  value?: Code;
}

const FLAG_PROPERTIES = new Set(["checked", "selected", "muted", "indeterminate"]);

const TAKE_A_NAME = new Set(["attribute", "xlinkAttribute", "customAttribute", "flagProperty"]);

export function lowerAttributes(node: ElementNode, lowering: Lowering): LoweredAttributes {
  const { plan, styles, model } = lowering.component;
  const lowered: LoweredAttributes = { staticAttributes: "", attributes: [], bindings: [] };
  const bound = plan.bindings.attributes.get(node);
  const groups = new Map<string, Valued[]>();
  for (const attribute of node.attributes)
    if (isValued(attribute)) groups.set(attribute.name, [...(groups.get(attribute.name) ?? []), attribute]);
  const inherited = new Map(
    [...(plan.roots.has(node) ? plan.rootProps : [])].map((prop) => [
      ROOT_ATTRIBUTES[prop],
      `${model.propsParameter.name}.${prop}`,
    ]),
  );

  const { scope } = styles;
  const outerScope = inherited.get("data-s");
  inherited.delete("data-s");
  if (outerScope) {
    const value = scope ? call("classText", list([literal(scope), outerScope])) : outerScope;
    lowered.attributes.push({ name: "data-s", value });
    if (bound?.has("data-s")) lowered.bindings.push({ writer: "attribute", name: "data-s", value });
  }

  const [value] = groups.get("value") ?? [];
  lowered.value = value && rawValue(value, lowering);
  if (node.attributes.some(({ kind }) => kind === "spread")) {
    lowerSpread(node, inherited, lowered, lowering);
  } else {
    for (const name of new Set([...groups.keys(), ...inherited.keys()])) {
      if (!isSetByModel(node, name))
        lowerNamed(node, name, groups.get(name) ?? [], inherited.get(name), lowered, lowering);
    }
    bindValueLast(node, lowered, lowering);
  }
  if (scope && !outerScope) lowered.staticAttributes += attributeHtml("data-s", scope);
  return lowered;
}

function isValued(attribute: Attribute): attribute is Valued {
  switch (attribute.kind) {
    case "literal":
    case "interpolated":
      return true;
    case "bound":
      return !attribute.isServerAction;
    case "event":
    case "model":
    case "spread":
    case "html":
    case "ref":
    case "use":
    case "transition":
      return false;
  }
}

export function directiveOf(node: ElementNode, kind: ExpressionDirective["kind"]): ExpressionDirective | undefined {
  return node.attributes.find((attribute): attribute is ExpressionDirective => attribute.kind === kind);
}

function isSetByModel(node: ElementNode, name: string): boolean {
  if (node.tag.includes("-")) return false;
  return directiveOf(node, "model") !== undefined && name === (isChoice(node) ? "checked" : "value");
}

export function rawValue(attribute: Valued, { expressions, component }: Lowering): Code {
  if (attribute.kind === "literal") return literal(component.assets.get(attribute) ?? attribute.value ?? "");
  return attribute.kind === "bound" ? expressions.value(attribute.value) : printed(expressions.text(attribute.parts));
}

function holdsUrl({ tag, is }: ElementNode, name: string): boolean {
  return isUrlAttribute(name) && (name !== "data" || tag === "object" || is !== undefined);
}

function literalText(node: ElementNode, attribute: LiteralAttribute, { component, base }: Lowering): string {
  const text = component.assets.get(attribute) ?? attribute.value ?? "";
  if (base === "/") return text;
  if (holdsUrl(node, attribute.name)) return underBase(text, base)!;
  return isUrlListAttribute(attribute.name) ? listUnderBase(text, base)! : text;
}

function lowerNamed(
  node: ElementNode,
  name: string,
  written: Valued[],
  inherited: string | undefined,
  lowered: LoweredAttributes,
  lowering: Lowering,
): void {
  const [first] = written;
  if (first?.kind === "literal" && name === "indeterminate" && node.tag === "input") {
    lowered.bindings.push({ writer: "flagProperty", name, value: "true" });
    return;
  }
  if (first?.kind === "literal" && written.length === 1 && !inherited) {
    lowered.staticAttributes += attributeHtml(name, literalText(node, first, lowering));
    return;
  }
  const values = [...written.map((attribute) => rawValue(attribute, lowering)), ...(inherited ? [inherited] : [])];
  const merges = (name === "class" || name === "style") && (values.length > 1 || first?.kind !== "interpolated");
  const switched = name === "class" && !inherited ? switchedClasses(written, lowering.expressions) : undefined;
  const value = merges
    ? (switched?.value ?? call(`${name}Text`, values.length > 1 ? list(values) : values[0]!))
    : normalized(node, first!, values[0]!, lowering);
  const writer = writerOf(node, name);
  if (writer === "customAttribute")
    lowered.attributes.push({ name, value: call("primitiveOnly", value, ...unsetSpot(first, lowering)) });
  else if (name !== "value" || (node.tag !== "select" && node.tag !== "textarea"))
    lowered.attributes.push({ name, value });
  if (!lowering.component.plan.bindings.attributes.get(node)?.has(name)) return;
  if (writer === "detailsOpen") lowered.attributes.push({ name: PRERENDERED_OPEN, value });
  if (switched) return void lowered.bindings.push({ writer: "switchedClasses", name: switched.names, value });
  const property = (first?.kind === "bound" && first.property) || name;
  const isPlainFlag = first?.kind === "bound" && isBooleanAttribute(name);
  const isOn = isPlainFlag ? js`!!(${values[0]!})` : js`(${value}) != null`;
  lowered.bindings.push({
    writer,
    name: TAKE_A_NAME.has(writer) ? property : undefined,
    value: writer === "flagProperty" ? isOn : value,
  });
}

/** The arguments by which the prerender reports an object for a custom element that no browser code would set. */
function unsetSpot(attribute: Attribute | undefined, { component, project }: Lowering): Code[] {
  if ((attribute?.kind !== "bound" && attribute?.kind !== "spread") || component.interactive) return [];
  const { start, end } = attribute.span;
  return ["$site", literal([project.host.displayPath(component.path), start, end])];
}

/** A field corrects its value to fit its type and its limits, so those must be there first. */
function bindValueLast(node: ElementNode, { bindings, value }: LoweredAttributes, { expressions }: Lowering): void {
  const isValue = ({ writer, name }: BindingIr): boolean => writer === "fieldValue" || name === "value";
  bindings.sort((a, b) => Number(isValue(a)) - Number(isValue(b)));

  const limits = bindings.filter(({ name }) => name === "min" || name === "max" || name === "step");
  const model = directiveOf(node, "model");
  const shown = model ? expressions.value(model.value) : bindings.some(isValue) ? value : undefined;
  const maySlide = inputType(node) === "range" || attributeNamed(node, "type")?.kind === "bound";
  if (node.tag === "input" && maySlide && shown && limits.length > 0)
    bindings.push({ writer: "sliderLimits", value: list([shown, ...limits.map((limit) => limit.value)]) });
}

function normalized(node: ElementNode, attribute: Valued, value: Code, { base, expressions }: Lowering): Code {
  const { name } = attribute;
  if (isBooleanAttribute(name) && attribute.kind === "interpolated") {
    const [only, ...others] = attribute.parts;
    return call("flag", typeof only === "object" && others.length === 0 ? expressions.value(only) : value);
  }
  if (isBooleanAttribute(name)) return call("flag", value);
  if (isUrlListAttribute(name)) return base === "/" ? value : call("listUnderBase", value, literal(base));
  if (node.namespace === "svg" && ["to", "from", "values"].includes(name)) return call("safeUrls", value);
  if (!holdsUrl(node, name)) return value;
  const start = attribute.kind === "interpolated" ? attribute.parts[0] : undefined;
  // Once its written start has settled the scheme, nothing after that can make it `javascript:`.
  const safe =
    typeof start === "string" && /^([\w.-]*[/?#]|(https?|mailto|tel):)/.test(start) ? value : call("safeUrl", value);
  return base === "/" ? safe : call("underBase", safe, literal(base));
}

function writerOf(node: ElementNode, name: string): string {
  const { tag, namespace } = node;
  if (name.startsWith("xlink:")) return "xlinkAttribute";
  if (name === "class" || name === "style") return name === "class" ? "classes" : "styles";
  if (namespace !== "html") return "attribute";
  if (tag === "details" && name === "open") return "detailsOpen";
  if (tag.includes("-")) return "customAttribute";
  if (FLAG_PROPERTIES.has(name)) return "flagProperty";
  if (name !== "value") return "attribute";
  if (isChoice(node)) return "choiceValue";
  if (tag === "select") return "modelSelect";
  return tag === "input" || tag === "textarea" ? "fieldValue" : "attribute";
}

/** With a spread, which attribute wins is known only at run time. */
function lowerSpread(
  node: ElementNode,
  inherited: ReadonlyMap<string, string>,
  lowered: LoweredAttributes,
  lowering: Lowering,
): void {
  const sources: Code[] = [];
  for (const attribute of node.attributes) {
    if (attribute.kind === "spread") sources.push(lowering.expressions.value(attribute.value));
    if (!isValued(attribute) || isSetByModel(node, attribute.name)) continue;
    const { name } = attribute;
    if (attribute.kind === "literal" && (name.startsWith("on") || name === "srcdoc" || name === "is")) {
      lowered.staticAttributes += attributeHtml(name, attribute.value ?? "");
    } else {
      const isOn = attribute.kind === "literal" && isBooleanAttribute(name) && !attribute.value;
      const property = (attribute.kind === "bound" && attribute.property) || name;
      sources.push(object([js`${key(property)}: ${isOn ? "true" : rawValue(attribute, lowering)}`]));
    }
  }
  sources.push(...[...inherited].map(([name, value]) => object([`${name}: ${value}`])));
  const isCustom = node.namespace === "html" && node.tag.includes("-");
  const value = call(isCustom ? "spreadProperties" : "spreadAttributes", list(sources), literal(lowering.base));
  const html = isCustom
    ? call("primitivesHtml", value, ...unsetSpot(directiveOf(node, "spread"), lowering))
    : call("attributesHtml", value);
  lowered.attributes.push({ html });
  // A `<select>` and a `<textarea>` show their value through their content.
  if (node.tag === "select" || (node.tag === "textarea" && node.children.length === 0))
    lowered.value = js`${value}.value`;
  if (lowering.component.plan.bindings.attributes.get(node)?.has("#spread"))
    lowered.bindings.push({ writer: isCustom ? "spreadCustom" : "spread", value });
}
