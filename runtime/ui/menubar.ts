import { listen } from "../library/lifetime.ts";
import { openMenu, type MenuItem } from "../library/menu.ts";
import { indexAfterKey } from "../library/roving.ts";
import { dispose, innerOwner, runWith } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { rovingFocus } from "./roving-focus.ts";

/** A trait: each button in the element opens the menu with its index. */
export function menuBar(bar: HTMLElement, menus: () => readonly { label: string; items: readonly MenuItem[] }[]): void {
  const showing = innerOwner();
  const close = (): void => dispose(showing);
  const indexOf = (target: EventTarget | null): number => [...bar.children].indexOf(target as Element);
  let shown = -1;

  const open = (index: number | undefined): void => {
    const menu = menus()[index!];
    if (!menu) return;
    const button = bar.children[index!] as HTMLElement;
    const { left, bottom } = button.getBoundingClientRect();
    close();
    runWith(showing, () => {
      [shown, button.ariaExpanded] = [index!, "true"];
      onDispose(() => ([shown, button.ariaExpanded] = [-1, "false"]));
      openMenu({
        opener_: button,
        label_: menu.label,
        items_: menu.items,
        left_: left,
        top_: bottom + 2,
        close_: close,
        sideways_: (event) => open(indexAfterKey(event, shown, bar.children.length)),
      });
    });
  };

  rovingFocus(bar);
  listen(bar, "click", ({ target }) => (indexOf(target) === shown || target === bar ? close() : open(indexOf(target))));
  listen(bar, "pointermove", ({ target, pointerType }) => {
    if (pointerType === "mouse" && shown >= 0 && indexOf(target) !== shown) open(indexOf(target));
  });
  listen(bar, "keydown", (event) => {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    open(indexOf(event.target));
  });
}
