import { effect } from "./effects.ts";
import { listen } from "./lifetime.ts";
import { signal, type Derived } from "./signals.ts";

/** Whether the pointer is over the element in a `ref()`. */
export function hover(target: Derived<Element | null>): Derived<boolean> {
  const over = signal(false);
  effect(() => {
    const element = target.value;
    over.value = !!element?.matches(":hover");
    if (!element) return;
    listen(element, "pointerenter", () => (over.value = true));
    listen(element, "pointerleave", () => (over.value = false));
  });
  return over;
}
