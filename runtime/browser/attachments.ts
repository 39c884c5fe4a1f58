// What a template attaches to an element: `l-ref`, `use:` and `transition:`.
import { bindLate } from "../reactive/effects.ts";
import { dispose, innerOwner, runWith } from "../reactive/graph.ts";
import { onDispose, owner } from "../reactive/owner.ts";
import { type Branch, delayRemoval } from "./branch.ts";

export function fillRef(element: Element, ref: { value: unknown }): void {
  ref.value = element;
  onDispose(() => ref.value === element && (ref.value = null));
}

/** A trait starts once its element is in the page, and starts afresh when its argument changes. */
export function use<T>(element: Element, trait: (element: Element, argument?: T) => unknown, read?: () => T): void {
  const attached = innerOwner();
  bindLate(() => {
    const argument = read?.();
    dispose(attached);
    const cleanup = runWith(attached, () => trait(element, argument));
    if (typeof cleanup === "function") attached.cleanups_.push(cleanup as () => void);
  });
}

/** Plays an animation. The element is removed once what it returns for "leave" has settled. */
type Transition<T> = (element: Element, direction: "enter" | "leave", argument?: T) => unknown;

/** Plays when the nearest `l-if` branch or `i-for` row comes or goes; not for what was prerendered. */
export function transition<T>(element: Element, play: Transition<T>, read?: () => T): void {
  const frame = (owner as Branch | undefined)?.frame_;
  if (!frame) return;
  if (!element.isConnected) bindLate(() => runWith(owner, () => play(element, "enter", read?.())));
  delayRemoval(frame, (remove, others) => {
    const left = Promise.allSettled([play(element, "leave", read?.())]);
    others(() => void left.then(remove));
  });
}
