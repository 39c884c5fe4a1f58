// `<form :action="join">`, where `join` is a server function. Such a form is rewritten as one that is posted and
// that handles its own `submit`, so the rest of the analysis needs to know nothing of it.
import { type Diagnostic, type Report, reportInto } from "../../diagnostics/diagnostic.ts";
import { attributeNamed, literalValue } from "../../parse/find-attribute.ts";
import { parseHandler } from "../../parse/snippet.ts";
import type {
  Attribute,
  BoundAttribute,
  ElementNode,
  Expression,
  ParsedComponent,
  TemplateNode,
} from "../../parse/tree.ts";
import { keyName } from "../../syntax/nodes.ts";
import { soleLink } from "../script/declarations.ts";
import type { ComponentModel, Link, ServerFunction } from "../script/model.ts";
import { allNodes, attributesOf, mapChildren } from "../template-walk.ts";

export interface ServerForm {
  readonly node: ElementNode;
  readonly action: BoundAttribute;
  /** The component's own function, or the name of the prop through which a parent passes one. */
  readonly target: ServerFunction | string;
}

/** The values that these attributes may have on such a form. The first is the default. */
const POSTING_VALUES = { method: ["post"], enctype: ["multipart/form-data", "application/x-www-form-urlencoded"] };

/** Only a model tells what `:action` names, so a component with such a form is modelled twice. */
export function modelWithForms(
  parsed: ParsedComponent,
  model: (parsed: ParsedComponent) => ComponentModel,
): ComponentModel {
  const written = model(parsed);
  const forms = serverFormsOf(written);
  if (forms.length === 0) return written;
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics, parsed.file);
  const attributes = new Map(forms.map((form) => [form.node, postingAttributes(form, parsed, report)]));
  const rewritten = model({ ...parsed, template: withAttributes(written.parsed.template, attributes) });
  return { ...rewritten, diagnostics: [...rewritten.diagnostics, ...diagnostics] };
}

export function serverFormsOf(model: ComponentModel): ServerForm[] {
  if (model.serverFunctions.length === 0 && !importsFunctionType(model)) return [];
  return allNodes(model.parsed.template).flatMap((node) => {
    if (node.kind !== "element" || node.tag !== "form") return [];
    const action = attributeNamed(node, "action");
    if (action?.kind !== "bound") return [];
    const target = functionNamedBy(model, action.value) ?? functionProp(model, action.value);
    return target === undefined ? [] : [{ node, action, target }];
  });
}

/** The server functions that a form may post to: the component's own forms', and those that it passes to a child. */
export function postableFunctions(model: ComponentModel): ServerFunction[] {
  if (model.serverFunctions.length === 0) return [];
  const named = allNodes(model.parsed.template).flatMap((node) =>
    attributesOf(node).flatMap((attribute) => {
      const mayBePosted = attribute.kind === "bound" && (attribute.isServerAction || node.kind === "component");
      return (mayBePosted && functionNamedBy(model, attribute.value)) || [];
    }),
  );
  return [...new Set(named)];
}

export function functionNamedBy(model: ComponentModel, expression: Expression): ServerFunction | undefined {
  const link = wholeLink(model, expression);
  return link?.path.length === 0 ? link.binding?.declarations[0]?.server : undefined;
}

/** The link that is the whole of a template's expression. */
export function wholeLink({ templateUses }: ComponentModel, expression: Expression): Link | undefined {
  return soleLink(expression.root, templateUses.get(expression)?.links ?? []);
}

/** A prop that is no primitive, in a file that names the type `ServerFunction`. */
function functionProp(model: ComponentModel, expression: Expression): string | undefined {
  const link = wholeLink(model, expression);
  const prop = link?.binding?.kind === "props" && link.path.length === 1 ? link.path[0]! : undefined;
  return prop !== undefined && model.props.kinds.get(prop) === "unknown" && importsFunctionType(model)
    ? prop
    : undefined;
}

function importsFunctionType({ parsed }: ComponentModel): boolean {
  return (parsed.script?.root.body ?? []).some(
    (statement) =>
      statement.type === "ImportDeclaration" &&
      statement.source.value === "lspa" &&
      statement.specifiers.some(
        (one) => one.type === "ImportSpecifier" && keyName(one.imported, false) === "ServerFunction",
      ),
  );
}

function postingAttributes({ node, action }: ServerForm, { file }: ParsedComponent, report: Report): Attribute[] {
  const { span, nameSpan } = action;
  const attributes = node.attributes.map((attribute): Attribute => {
    if (attribute === action) return { ...action, isServerAction: true };
    if (attribute.kind !== "event" || attribute.name !== "submit") return attribute;
    // Authors write `@submit.prevent` out of habit, and here it would cancel the call.
    return { ...attribute, modifiers: attribute.modifiers.filter((modifier) => modifier !== "prevent") };
  });
  for (const [name, values] of Object.entries(POSTING_VALUES)) {
    const written = attributeNamed(node, name);
    if (!written) attributes.push({ kind: "literal", name, value: values[0]!, span, nameSpan, valueSpan: span });
    else if (!values.includes(literalValue(node, name)?.toLowerCase() ?? ""))
      report(written.span, "form_method_invalid", name);
  }
  const handler = parseHandler({ file, report }, action.value.span)!;
  return [
    ...attributes,
    { kind: "event", name: "submit", modifiers: [], handler, span, nameSpan, isServerAction: true },
  ];
}

function withAttributes(
  nodes: readonly TemplateNode[],
  attributes: ReadonlyMap<ElementNode, Attribute[]>,
): TemplateNode[] {
  return nodes.map((node) => {
    const own = node.kind === "element" ? { ...node, attributes: attributes.get(node) ?? node.attributes } : node;
    return mapChildren(own, (children) => withAttributes(children, attributes));
  });
}
