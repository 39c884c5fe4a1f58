import { dispose } from "../reactive/graph.ts";
import { createOwner, onDispose, type Owner } from "../reactive/owner.ts";

/** An owner for something that can be stopped early, and otherwise ends with its component. */
export function innerOwner(): Owner {
  const inner = createOwner();
  onDispose(() => dispose(inner));
  return inner;
}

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
