// Each binding leaves the DOM alone where it already shows the value, which is all that hydration takes.
import { bind } from "../reactive/effects.ts";
import { fieldText } from "../shared/choices.ts";
import { print } from "../shared/escape.ts";

export function text(node: Text, read: () => string): void {
  bind(() => {
    const value = read();
    if (node.data !== value) node.data = value;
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
export function flagProperty(element: Element, name: string, read: () => unknown): void {
  let shown = element.hasAttribute(name);
  bind(() => {
    const on = read() != null;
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

/** Objects and functions cannot be attributes, so a custom element gets them as properties. */
export function customAttribute(element: Element, name: string, read: () => unknown): void {
  bind(() => {
    const value = read();
    if (Object(value) === value) Reflect.set(element, name, value);
    else setAttribute(element, name, value);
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

export function spread(element: Element, read: () => Record<string, unknown>): void {
  let before: Record<string, unknown> | undefined;
  bind(() => {
    const attributes = read();
    for (const name in { ...before, ...attributes }) {
      const value = attributes[name];
      setAttribute(element, name, value);
      if (!before || before[name] === value) continue;
      if (name === "value") Reflect.set(element, name, fieldText(value));
      if (name === "checked" || name === "selected") Reflect.set(element, name, value != null);
    }
    before = attributes;
  });
}
