// Checks the fields of a form against the type of the server function that it is sent to.
import { alternativesOf, type ComponentShapes, fieldPath, type Shape } from "../../../runtime/host/shape.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { attributeNamed, literalValue } from "../../parse/find-attribute.ts";
import { camelCase } from "../../parse/props.ts";
import type { ComponentNode, ElementNode, TemplateNode } from "../../parse/tree.ts";
import type { LinkedComponent } from "../components.ts";
import { importDeclaration } from "../script/declarations.ts";
import type { ComponentModel, ServerFunction } from "../script/model.ts";
import { allNodes } from "../template-walk.ts";
import { functionNamedBy, type ServerForm, serverFormsOf, wholeLink } from "./forms.ts";

export type FormField = ElementNode | ComponentNode;

/** A form, and the component in whose file it stands. */
interface PlacedForm extends ServerForm {
  readonly component: LinkedComponent;
}

const CONTROLS = new Set(["input", "select", "textarea", "button"]);
const BUILT_IN_CONTROLS = new Set(["Field", "Switch"]);
/** How far a function is followed through props. The limit is for components that render themselves. */
const MAX_HOPS = 8;

/** The controls of a form, with the built-in ones, and those elsewhere in its file that name it with `form="…"`. */
export function fieldsOf(form: ElementNode, { tagBindings, parsed }: ComponentModel): FormField[] {
  const inside = new Set(allNodes(form.children));
  const id = literalValue(form, "id");
  return [...new Set([...inside, ...allNodes(parsed.template)])].filter((node): node is FormField => {
    if (node.kind !== "component" && node.kind !== "element") return false;
    const owner = literalValue(node, "form");
    if (owner === undefined ? !inside.has(node) : owner !== id) return false;
    if (node.kind !== "component") return CONTROLS.has(node.tag);
    const binding = tagBindings.get(node.tagSpan);
    const { specifier, imported } = importDeclaration(binding) ?? {};
    return binding ? specifier === "lspa/ui" && BUILT_IN_CONTROLS.has(imported!) : BUILT_IN_CONTROLS.has(node.tag);
  });
}

/**
 * Checks each form that posts to one of `owner`'s functions. A form may be in a child's file, so `reportIn` gives that
 * file's `Report`.
 */
export function checkForms(
  owner: LinkedComponent,
  { shapes, args }: ComponentShapes,
  reportIn: (component: LinkedComponent) => Report,
): void {
  for (const serverFunction of owner.model.serverFunctions) {
    const parameters = args[`action:${serverFunction.name}`];
    if (parameters === undefined) continue;
    for (const form of formsSentTo(serverFunction, owner, 0))
      checkForm(form, serverFunction.name, shapes[parameters]!, shapes, reportIn(form.component));
  }
}

function formsSentTo(target: ServerFunction | string, component: LinkedComponent, hops: number): PlacedForm[] {
  const { model, tags } = component;
  const own = serverFormsOf(model).flatMap((form) => (form.target === target ? { ...form, component } : []));
  const children = hops < MAX_HOPS ? allNodes(model.parsed.template).filter((node) => node.kind === "component") : [];
  const passed = children.flatMap(({ attributes, tagSpan }) =>
    attributes.flatMap((attribute) => {
      if (attribute.kind !== "bound") return [];
      const link = wholeLink(model, attribute.value);
      const value = link?.binding?.kind === "props" ? link.path.join(".") : functionNamedBy(model, attribute.value);
      const targets = value === target ? (tags.get(tagSpan)?.targets ?? []) : [];
      return targets.flatMap((child) => formsSentTo(camelCase(attribute.name), child, hops + 1));
    }),
  );
  return [...own, ...passed];
}

function checkForm(form: PlacedForm, name: string, parameters: Shape, shapes: readonly Shape[], report: Report): void {
  if (parameters.kind !== "list") return;
  const { first = [], rest } = parameters;
  const index = first[0]?.shape ?? rest;
  const all: Shape[] = index === undefined ? [{ kind: "object", members: [] }] : alternativesOf(index, shapes);
  const options = all.filter(({ kind }) => kind !== "undefined");
  if (options.some((shape) => shape.kind === "form-data" || isOpen(shape))) return;
  let problem: string | undefined;
  if (first.slice(1).some(({ optional }) => !optional)) problem = "it needs more than one argument";
  else if (options.some(({ kind }) => kind !== "object")) problem = "its parameter is not an object";
  else problem = undecodablePart(options, shapes);
  if (problem) return report(form.action.value.span, "form_type_invalid", name, problem);

  const fields = fieldsOf(form.node, form.component.model);
  const keys = options.flatMap((shape) => (shape.kind === "object" ? shape.members.map(([key]) => key) : []));
  const sent = new Set<string>();
  for (const field of fields) {
    const written = literalValue(field, "name");
    // A function without a parameter may take its values from the state.
    if (!written || (index === undefined && field.attributes.some(({ kind }) => kind === "model"))) continue;
    sent.add(fieldPath(written)[0]!);
    if (!options.some((shape) => leadsTo(shape, fieldPath(written), shapes)))
      report(attributeNamed(field, "name")!.span, "form_field_unknown", written, name, keys);
  }

  const [only, ...others] = options;
  if (only?.kind !== "object" || others.length > 0 || mayHaveUnseenFields(form.node, fields)) return;
  const missing = only.members.filter(
    ([key, { shape, optional }]) =>
      !optional && !sent.has(fieldPath(key)[0]!) && isNeeded(alternativesOf(shape, shapes)),
  );
  if (missing.length > 0)
    report(
      form.action.value.span,
      "form_field_missing",
      missing.map(([key]) => key),
      name,
    );
}

function isOpen({ kind }: Shape): boolean {
  return kind === "any" || kind === "nonnull" || kind === "nonprimitive";
}

/** Whether a value of this shape has a place for the field with this path. */
function leadsTo(shape: Shape, path: readonly string[], shapes: readonly Shape[]): boolean {
  const within = (index: number | undefined, steps: number): boolean =>
    index !== undefined && alternativesOf(index, shapes).some((inner) => leadsTo(inner, path.slice(steps), shapes));
  if (isOpen(shape)) return true;
  if (path.length === 0) return shape.kind !== "object";
  if (shape.kind === "set") return /^\d+$/.test(path[0]!) && within(shape.item, 1);
  if (shape.kind === "list")
    return /^\d+$/.test(path[0]!) && within(shape.first?.[Number(path[0])]?.shape ?? shape.rest, 1);
  if (shape.kind !== "object") return false;
  const inMember = shape.members.some(([key, member]) => {
    const steps = fieldPath(key);
    return steps.every((step, at) => step === path[at]) && within(member.shape, steps.length);
  });
  return inMember || (shape.indexes ?? []).some(({ value }) => within(value, 1));
}

/** Describes the first key whose type no field can give. */
function undecodablePart(options: readonly Shape[], shapes: readonly Shape[]): string | undefined {
  const places = new Map(options.map((shape) => [shape, ""]));
  for (const [shape, place] of places) {
    const add = (index: number | undefined, inner = place): void => {
      for (const part of index === undefined ? [] : alternativesOf(index, shapes))
        if (!places.has(part)) places.set(part, inner);
    };
    if (shape.kind === "map") return `no field gives the \`Map\` of \`${place}\``;
    if (shape.kind === "bytes") return `a field gives a \`File\`, and \`${place}\` is a \`Uint8Array\``;
    if (shape.kind === "list") add(shape.rest);
    if (shape.kind === "set") add(shape.item);
    if (shape.kind === "object")
      for (const [key, member] of shape.members) add(member.shape, place ? `${place}.${key}` : key);
  }
  return undefined;
}

/** Whether a form that sends nothing for it is refused. */
function isNeeded(options: readonly Shape[]): boolean {
  return options.every((shape) =>
    shape.kind === "literal"
      ? shape.value !== null && shape.value !== false
      : ["string", "number", "bigint", "date", "file", "template"].includes(shape.kind),
  );
}

/** A child, a slot, raw HTML, a computed name or a `form="…"` elsewhere may send more than the template shows. */
function mayHaveUnseenFields(form: ElementNode, fields: readonly FormField[]): boolean {
  const hides = (node: TemplateNode): boolean => {
    if (node.kind === "outlet" || (node.kind === "component" && !fields.includes(node))) return true;
    if (node.kind !== "element" && node.kind !== "component") return false;
    const name = attributeNamed(node, "name");
    const isComputed = node.attributes.some(({ kind }) => kind === "html" || kind === "spread");
    return isComputed || node.tag.includes("-") || (name !== undefined && name.kind !== "literal");
  };
  return attributeNamed(form, "id") !== undefined || allNodes(form.children).some(hides);
}
