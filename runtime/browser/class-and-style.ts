// Other code adds classes and styles too, so once that has happened, these bindings change only their own.
import { bind } from "../reactive/effects.ts";
import { setAttribute } from "./bindings.ts";

type Text = string | null | undefined;
/** `before` is what the binding wrote last; `undefined` at first. */
type Writer = (element: Element, value: Text, before: Text) => void;

export function setClasses(element: Element, value: Text, before: Text): void {
  if (before === undefined || before === element.getAttribute("class")) return setAttribute(element, "class", value);
  const [old, next] = [before, value].map((text): string[] => text?.match(/\S+/g) ?? []);
  element.classList.remove(...old!.filter((name) => !next!.includes(name)));
  element.classList.add(...next!);
  if (!element.classList[0]) element.removeAttribute("class");
}

export function setStyles(element: Element, value: Text, before: Text): void {
  if (before === undefined || before === element.getAttribute("style")) return setAttribute(element, "style", value);
  const { style } = element as HTMLElement;
  const old = document.createElement("p").style;
  old.cssText = before ?? "";
  for (const name of old) style.removeProperty(name);
  style.cssText += value ?? "";
}

function follow(write: Writer, element: Element, read: () => Text, before?: Text): void {
  bind(() => {
    const value = read() ?? null;
    if (value !== before) write(element, value, before);
    before = value;
  });
}

export function classes(element: Element, read: () => Text): void {
  follow(setClasses, element, read);
}

/** For `{ name: on }`, whose `names` are known. Any other class that is there at the start is other code's. */
export function switchedClasses(element: Element, names: string, read: () => Text): void {
  follow(setClasses, element, read, element.isConnected ? `${names} ` : undefined);
}

export function styles(element: Element, read: () => Text): void {
  follow(setStyles, element, read);
}
