// What a `<form>` needs so that it does no harm, or even works, before its script has loaded.
import type { FieldModel } from "../../runtime/forms/post.ts";
import type { ComponentModel } from "../analyze/script/model.ts";
import { fieldsOf } from "../analyze/server-functions/form-fields.ts";
import { wholeLink } from "../analyze/server-functions/forms.ts";
import { attributeNamed, literalValue } from "../parse/find-attribute.ts";
import type { ElementNode, EventAttribute } from "../parse/tree.ts";
import { js, literal, type Code } from "./code.ts";
import type { Lowering } from "./context.ts";
import type { ElementIr } from "./ir.ts";
import { CALLS } from "./server-stubs.ts";

export const FORMS = "lspa/internal/forms";

/** Adds what a `<form>` needs. Any other element is returned as it is. */
export function asForm(element: ElementIr, node: ElementNode, lowering: Lowering): ElementIr {
  if (node.tag !== "form" || node.namespace !== "html") return element;
  const action = attributeNamed(node, "action");
  if (action?.kind === "bound" && action.isServerAction) {
    const target = lowering.expressions.value(action.value);
    const models = literal(fieldModels(node, lowering.component.model));
    return {
      ...element,
      attributes: [...element.attributes, { html: js`${{ helper: "formAction", from: FORMS }}(${target})` }],
      children: [
        ...element.children,
        { kind: "raw", value: js`${{ helper: "formFields", from: FORMS }}(${target}, ${models})` },
      ],
    };
  }
  const isForScript = node.attributes.some(
    (one) => one.kind === "event" && one.name === "submit" && !one.modifiers.includes("passive"),
  );
  return isForScript && !action && !attributeNamed(node, "method") ? withoutNativeSubmit(element, node) : element;
}

/** By default a form puts its fields into the URL, passwords too. With `method="dialog"` it sends nothing. */
function withoutNativeSubmit(element: ElementIr, node: ElementNode): ElementIr {
  const { ref, attributes, behaviours } = element;
  if (!ref) return element;
  // It comes last, since of two attributes with one name the first counts, and a spread may have a method.
  const held = { ...element, attributes: [...attributes, { html: literal(' method="dialog"') }] };
  const release = `${ref}.removeAttribute("method")`;
  const hasSpread = node.attributes.some(({ kind }) => kind === "spread");
  // The script may yet call the form's `submit()`.
  return { ...held, behaviours: [...behaviours, hasSpread ? `${ref}.method === "dialog" && ${release}` : release] };
}

export function submitAsCall({ handler }: EventAttribute, ref: string, { expressions }: Lowering): Code {
  const [statement] = handler.root.body;
  const named = statement?.type === "ExpressionStatement" ? statement.expression : statement!;
  return js`${{ helper: "submitAsCall", from: CALLS }}(${ref}, () => ${expressions.exact(handler, named)})`;
}

/** Without scripts, it is the server that does what `i-model` does. */
function fieldModels(form: ElementNode, model: ComponentModel): FieldModel[] {
  const action = attributeNamed(form, "action");
  // The state of a child's form is not that of the function which it was passed.
  if (action?.kind !== "bound" || wholeLink(model, action.value)?.binding?.kind === "props") return [];
  const models = fieldsOf(form, model).flatMap((field): FieldModel[] => {
    const name = literalValue(field, "name");
    const directive = field.attributes.find(({ kind }) => kind === "model");
    const links = directive?.kind === "model" ? model.templateUses.get(directive.value)?.links : undefined;
    const [link] = links?.length === 1 ? links : [];
    if (!name || link?.binding?.kind !== "state" || link.path.length === 0) return [];
    const type = attributeNamed(field, "type");
    const isSecret = type !== undefined && (type.kind !== "literal" || type.value?.toLowerCase() === "password");
    return [{ name, path: link.path, ...(isSecret && { isSecret }) }];
  });
  return [...new Map(models.map((one) => [one.name, one])).values()];
}
