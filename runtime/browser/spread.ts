// `l-spread` on an element.
import { bind } from "../reactive/effects.ts";
import { untrack } from "../reactive/graph.ts";
import { fieldText } from "../shared/choices.ts";
import { setAttribute } from "./bindings.ts";
import { setClasses, setStyles } from "./class-and-style.ts";
import { unlessRemoved } from "./removal.ts";

type Attributes = Record<string, unknown>;
type Text = string | null | undefined;

export function spread(element: Element, read: () => Attributes): void {
  let before: Attributes | undefined;
  bind(() => {
    const attributes = read();
    // The value comes last, since a field corrects it to fit the others.
    const names = Object.keys({ ...before, ...attributes }).sort((a, b) => +(a === "value") - +(b === "value"));
    for (const name of names) {
      const value = attributes[name];
      const old = before && (before[name] ?? null);
      if (name === "class" || name === "style")
        (name === "class" ? setClasses : setStyles)(element, value as Text, old as Text);
      else setAttribute(element, name, value);
      if (name === "indeterminate") Reflect.set(element, name, value != null);
      // A property is set only when its value changes, so that what the visitor has entered stays.
      const isShown = before ? before[name] === value : element.isConnected || value == null;
      if (isShown) continue;
      if (name === "value") setValue(element as HTMLInputElement, value);
      if (name === "checked" || name === "selected") Reflect.set(element, name, value != null);
    }
    before = attributes;
  });
}

function setValue(field: HTMLInputElement, value: unknown): void {
  // The options of a `<select>` are bound after it.
  if (field.localName === "select") queueMicrotask(() => (field.value = fieldText(value)));
  // "1." and "1" are the same number, and rewriting the one as the other would move the caret.
  else if (field.type !== "number" || !Object.is(field.valueAsNumber, value)) field.value = fieldText(value);
}

/** The functions under `on…` keys. `@my-event`, `@myEvent` and `@MyEvent` all pass `onMyEvent`. */
export function spreadListeners(element: Element, read: () => Attributes | null | undefined): void {
  const known = new Set<string>();
  bind(() => {
    for (const key in read()) {
      if (!key.startsWith("on") || known.has(key)) continue;
      known.add(key);
      const listener = (event: Event): unknown => {
        const handler = untrack(read)?.[key];
        return typeof handler === "function" && (handler as EventListener)(event);
      };
      const name = key.slice(2).replace(/^./, (letter) => letter.toLowerCase());
      for (const type of new Set([name, name.toLowerCase(), name.replace(/[A-Z]/g, "-$&").toLowerCase()]))
        element.addEventListener(type, /^(blur|focusout|change)$/.test(type) ? unlessRemoved(listener) : listener);
    }
  });
}
