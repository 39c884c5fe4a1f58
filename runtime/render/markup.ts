import { flag } from "../shared/attributes.ts";
import { isChosen } from "../shared/choices.ts";
import { attributeHtml } from "../shared/escape.ts";
import { EMPTY_TEXT, markerHtml, NEXT_NODE } from "../shared/markers.ts";
import type { RenderContext } from "./page.ts";
import type { Spot } from "./surprises.ts";

/** A text that browser code binds. An empty one has no node, so its marker asks for one. */
export function markedText(html: string, live = true): string {
  if (!live) return html;
  return html ? markerHtml(NEXT_NODE) + html : markerHtml(EMPTY_TEXT);
}

/** For an element whose name is known only at run time. */
export function endTagHtml(tag: string): string {
  return /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/.test(tag) ? "" : `</${tag}>`;
}

export function attributesHtml(attributes: Record<string, unknown>): string {
  return Object.entries(attributes)
    .map(([name, value]) => attributeHtml(name, value))
    .join("");
}

/** Objects and functions go to a custom element as properties, in the browser. `spot` is given where no script sets it. */
export function primitiveOnly(value: unknown, context?: RenderContext, spot?: Spot): unknown {
  if (Object(value) !== value) return value;
  if (spot) context!.page.onSurprise?.("is an object", spot);
  return null;
}

/** The HTML of what is spread onto a custom element. */
export function primitivesHtml(attributes: Record<string, unknown>, context?: RenderContext, spot?: Spot): string {
  return Object.entries(attributes)
    .map(([name, value]) => attributeHtml(name, primitiveOnly(value, context, spot)))
    .join("");
}

export function customModelHtml(model: unknown): string {
  return typeof model === "boolean"
    ? attributeHtml("checked", flag(model))
    : attributeHtml("value", primitiveOnly(model));
}

export function selecting(context: RenderContext, model: unknown): RenderContext {
  return { ...context, selection: { model } };
}

export function selectedHtml({ selection }: RenderContext, value: unknown): string {
  return selection && isChosen(selection.model, value) ? " selected" : "";
}

/** The value of an option that has no `value` attribute. */
export function optionText(text: string): string {
  return text.replace(/[\t\n\f\r ]+/g, " ").replace(/^ | $/g, "");
}
