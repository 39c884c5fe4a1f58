import { dispose, innerOwner, runWith } from "../reactive/graph.ts";
import { lendAttribute, listen } from "./lifetime.ts";
import { openMenu, type MenuItem } from "./menu.ts";

/** `use:contextMenu="items"`: a menu for a right click, the Menu key and Shift+F10. A function is asked at each opening. */
export function contextMenu(
  element: Element,
  items?: readonly MenuItem[] | ((event: Event) => readonly MenuItem[] | undefined),
): void {
  const showing = innerOwner();
  const close = (): void => dispose(showing);

  const open = (event: Event, point?: MouseEvent): void => {
    const offered = typeof items === "function" ? items(event) : items;
    if (event.defaultPrevented || !offered?.length) return;
    event.preventDefault();
    close();
    const focused = document.activeElement;
    const opener = (element.contains(focused) ? focused : element) as HTMLElement;
    const box = opener.getBoundingClientRect();
    const at = { left_: point?.clientX ?? box.left, top_: point?.clientY ?? box.bottom };
    runWith(showing, () => openMenu({ opener_: opener, label_: "Actions", items_: offered, close_: close, ...at }));
  };

  if ((element as HTMLElement).tabIndex < 0) lendAttribute(element, "tabindex", "0");
  listen(element, "contextmenu", (event) => open(event, event));
  // Not every system turns these keys into the event above.
  listen(element, "keydown", (event) => {
    if (event.key === "ContextMenu" || (event.key === "F10" && event.shiftKey)) open(event);
  });
}
