import { onDispose } from "../reactive/owner.ts";

/** Adds a listener that is removed when the current owner ends. */
export function listen<Type extends keyof WindowEventMap>(
  target: EventTarget,
  type: Type,
  listener: (event: WindowEventMap[Type]) => unknown,
  capture = false,
): void {
  target.addEventListener(type, listener as EventListener, capture);
  onDispose(() => target.removeEventListener(type, listener as EventListener, capture));
}

/** Gives an element an attribute, unless it has one, until the current owner ends. */
export function lendAttribute(element: Element, name: string, value: string): void {
  if (element.hasAttribute(name)) return;
  element.setAttribute(name, value);
  onDispose(() => element.removeAttribute(name));
}
