// A custom element takes text as attributes, and whatever its class has a property for as that property.
import { bind } from "../reactive/effects.ts";
import { track, trigger, type Source } from "../reactive/graph.ts";
import { setAttribute } from "./bindings.ts";
import { follow } from "./model.ts";
import { spread } from "./spread.ts";

type Custom = Element & Record<string, unknown>;

/** Has the running binding run again once the element's class is there. */
function followDefinition({ localName }: Element): void {
  if (customElements.get(localName)) return;
  const definition: Source = {};
  track(definition);
  void customElements.whenDefined(localName).then(() => trigger(definition));
}

/** `name` is as the template spells it. */
export function setCustom(element: Element, name: string, value: unknown): void {
  const custom = element as Custom;
  const isObject = Object(value) === value;
  const prototype = Object.getPrototypeOf(element) as object;
  const declared = [name, name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())].find(
    (key) => key in prototype && !(key in HTMLElement.prototype),
  );
  // To most elements, an attribute means true whatever its text.
  setAttribute(element, name, isObject || (declared && value === false) ? null : value);
  if (declared) {
    // What was set before the class was there would hide its setter.
    delete custom[declared];
    // The element converts a text itself, from the attribute.
    const takesText = typeof value !== "string" || /^(string|undefined)$/.test(typeof custom[declared]);
    if (takesText && custom[declared] !== value) Reflect.set(element, declared, value);
  } else if (isObject || Object.hasOwn(element, name)) custom[name] = value;
}

export function customAttribute(element: Element, name: string, read: () => unknown): void {
  bind(() => {
    followDefinition(element);
    setCustom(element, name, read());
  });
}

/** `l-spread` */
export function spreadCustom(element: Element, read: () => Record<string, unknown>): void {
  spread(element, () => ({ class: read().class, style: read().style }));
  let before = {};
  bind(() => {
    followDefinition(element);
    const values = read();
    for (const name in { ...before, ...values })
      if (name !== "class" && name !== "style") setCustom(element, name, values[name]);
    before = values;
  });
}

/** `i-model`: a boolean is the element's `checked`, and anything else its `value`. */
export function modelCustom(element: Element, read: () => unknown, write: (value: unknown) => void): void {
  const property = (): string => (typeof read() === "boolean" ? "checked" : "value");
  for (const type of ["input", "change"]) follow(element, type, () => write((element as Custom)[property()]));
  bind(() => {
    followDefinition(element);
    const [name, value] = [property(), read()];
    if (name in Object.getPrototypeOf(element)) delete (element as Custom)[name];
    if ((element as Custom)[name] !== value) Reflect.set(element, name, value);
  });
}
