import { listen } from "../library/lifetime.ts";
import { indexAfterKey } from "../library/roving.ts";
import { onDispose } from "../reactive/owner.ts";

/** Controls that need the arrow keys themselves, such as text fields, stay stops for Tab. */
const ROVING = "button:enabled,a[href],input[type=checkbox]:enabled";

/** A trait: the buttons in the element are one stop for Tab, and the arrow keys move between them. */
export function rovingFocus(bar: HTMLElement): void {
  let current: HTMLElement | undefined;
  const controls = (): HTMLElement[] => [...bar.querySelectorAll<HTMLElement>(ROVING)];
  const settle = (wanted = current): void => {
    const all = controls();
    current = [wanted, current, all[0]].find((control) => all.includes(control!));
    for (const control of all) control.tabIndex = control === current ? 0 : -1;
  };

  settle();
  const changes = new MutationObserver(() => settle());
  changes.observe(bar, { childList: true, subtree: true, attributeFilter: ["disabled"] });
  onDispose(() => changes.disconnect());
  listen(bar, "focusin", (event) => settle(event.target as HTMLElement));
  listen(bar, "keydown", (event) => {
    const all = controls();
    const index = all.indexOf(event.target as HTMLElement);
    if (index >= 0) all[indexAfterKey(event, index, all.length)!]?.focus();
  });
}
