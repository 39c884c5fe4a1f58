// Each binding leaves the DOM alone where it already shows the value, which is all that hydration takes.
import { bind, bindLate } from "../reactive/effects.ts";
import { untrack } from "../reactive/graph.ts";
import { fieldText } from "../shared/choices.ts";
import { print } from "../shared/escape.ts";
import { EMPTY_TEXT, PRERENDERED_OPEN } from "../shared/markers.ts";

/** A browser that translates the page puts a node of its own in the text's place, so a change takes the place back. */
export function text(marker: Comment, read: () => string): void {
  const node = marker.nextSibling!;
  bind(() => {
    const value = read();
    if (node.textContent !== value) {
      node.textContent = value;
      if (marker.nextSibling !== node) marker.nextSibling!.replaceWith(node);
    }
  });
}

/** A text that was prerendered empty has no node yet. */
export function withTextNode(marker: Comment): Comment {
  if (marker.data === EMPTY_TEXT) marker.after("");
  return marker;
}

/** In a clone, a text that is all of its element has no marker. */
export function creatableText(node: Text | Comment, read: () => string): void {
  if (node.nodeType === 8) return text(node, read);
  const parent = node.parentNode!;
  bind(() => {
    const value = read();
    if (node.data === value) return;
    node.data = value;
    if (!node.parentNode) parent.replaceChildren(node);
  });
}

/** For `<textarea>` and SVG's `<title>`, in which a comment would be text. */
export function textContent(element: Element, read: () => string): void {
  bind(() => {
    const value = read();
    if (element.textContent !== value) element.textContent = value;
  });
}

export function setAttribute(element: Element, name: string, value: unknown): void {
  if (value == null) element.removeAttribute(name);
  else if (element.getAttribute(name) !== print(value)) element.setAttribute(name, print(value));
}

export function attribute(element: Element, name: string, read: () => unknown): void {
  bind(() => setAttribute(element, name, read()));
}

export function xlinkAttribute(element: Element, name: string, read: () => unknown): void {
  bind(() => {
    const value = read();
    if (value == null) element.removeAttribute(name);
    else element.setAttributeNS("http://www.w3.org/1999/xlink", name, print(value));
  });
}

/** `checked`, `selected`, `muted` and `indeterminate`, whose attribute is only a default. */
export function flagProperty(element: Element, name: string, read: () => boolean): void {
  let shown = element.hasAttribute(name);
  bind(() => {
    const on = read();
    if (on !== shown || name === "indeterminate") Reflect.set(element, name, (shown = on));
    element.toggleAttribute(name, on);
  });
}

/** `:value` on a field. What the visitor typed stays until the value changes. */
export function fieldValue(field: HTMLInputElement | HTMLTextAreaElement, read: () => unknown): void {
  let shown = field.defaultValue;
  bind(() => {
    const value = read();
    if (fieldText(value) !== shown) field.value = field.defaultValue = shown = fieldText(value);
    if (field.localName === "input") setAttribute(field, "value", value);
  });
}

/** A slider corrects its value to fit its limits, so the value is set again when they change. It is read first. */
export function sliderLimits(field: HTMLInputElement, read: () => unknown[]): void {
  let isPrerendered = field.isConnected;
  bind(() => {
    const [value] = read();
    if (!isPrerendered && field.type === "range") field.value = fieldText(value);
    isPrerendered = false;
  });
}

/** `:open` on `<details>`. What the visitor did before the script loaded stays, and the `toggle` handler is told. */
export function detailsOpen(details: HTMLDetailsElement, read: () => unknown): void {
  let wasToggled = details.isConnected && details.open !== details.hasAttribute(PRERENDERED_OPEN);
  details.removeAttribute(PRERENDERED_OPEN);
  if (wasToggled) {
    const [oldState, newState] = details.open ? ["closed", "open"] : ["open", "closed"];
    bindLate(() => untrack(() => details.dispatchEvent(new ToggleEvent("toggle", { oldState, newState }))));
  }
  bind(() => {
    const value = read();
    if (!wasToggled) setAttribute(details, "open", value);
    wasToggled = false;
  });
}

export function innerHtml(element: Element, read: () => unknown): void {
  bind(() => {
    const html = print(read());
    // Through a copy, since the same markup can be spelt in many ways, and equal content should keep its nodes.
    const copy = element.cloneNode() as Element;
    copy.innerHTML = html;
    if (copy.innerHTML !== element.innerHTML) element.replaceChildren(...copy.childNodes);
  });
}
