// The pop-up menu behind `use:contextMenu` and <MenuBar>.
import { dispose, innerOwner, runWith } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { listen } from "./lifetime.ts";
import { adoptStyles, openOverlay, placeOverlay } from "./overlay.ts";
import { indexAfterKey } from "./roving.ts";

export interface MenuCommand {
  label: string;
  onSelect?: () => unknown;
  disabled?: boolean;
  /** Makes it an item that is either ticked or not. */
  checked?: boolean;
  /** Shown beside the label, such as "Ctrl+S". Binding the key is up to you. */
  shortcut?: string;
  /** A submenu. */
  items?: readonly MenuItem[];
}

/** `"-"` is a separator. */
export type MenuItem = MenuCommand | "-";

export interface MenuRequest {
  /** Gets the focus back when the menu closes. */
  opener_: HTMLElement;
  label_: string;
  items_: readonly MenuItem[];
  left_: number;
  top_: number;
  /** Must end the owner under which the menu was opened. */
  close_: () => void;
  /** Called with the left and right arrow keys, where they lead neither into a submenu nor out of one. */
  sideways_?: (event: KeyboardEvent) => void;
  /** For a submenu: closes it alone. */
  back_?: () => void;
}

const STYLES =
  ":where(.lspa-menu){min-width:11rem;max-height:calc(100vh - 8px);box-sizing:border-box;padding:4px;font-size:.875rem;" +
  "border:1px solid var(--lspa-border,GrayText);border-radius:var(--lspa-radius,8px);box-shadow:0 8px 24px #0003;" +
  "background:var(--lspa-surface,Canvas);color:var(--lspa-text,CanvasText);outline:0;cursor:default;user-select:none}" +
  ":where(.lspa-menu>div){display:flex;padding:.4em .7em .4em 0;border-radius:5px;outline-color:transparent}" +
  ":where(.lspa-menu>div)::before{content:'';width:1.7em;text-align:center}" +
  ":where(.lspa-menu>[aria-checked=true])::before{content:'✓'/''}" +
  ":where(.lspa-menu>div)::after{content:attr(data-hint)/'';margin-inline-start:auto;padding-inline-start:2em;opacity:.8}" +
  ":where(.lspa-menu>:focus,.lspa-menu>[aria-expanded=true]){outline:1px solid transparent;" +
  "background:var(--lspa-accent,Highlight);color:var(--lspa-on-accent,HighlightText)}" +
  ":where(.lspa-menu>[aria-disabled]){opacity:.5}" +
  ":where(.lspa-menu>hr){margin:4px;border:0;border-top:1px solid var(--lspa-border,GrayText)}";

function createRow({ label, disabled, checked, shortcut, items }: MenuCommand): HTMLElement {
  const row = document.createElement("div");
  Object.assign(row, {
    role: checked === undefined ? "menuitem" : "menuitemcheckbox",
    textContent: label,
    tabIndex: -1,
    ariaChecked: checked,
    ariaDisabled: disabled || null,
    ariaKeyShortcuts: shortcut,
    ariaHasPopup: items && "menu",
    ariaExpanded: items && "false",
  });
  row.dataset.hint = items ? "›" : (shortcut ?? "");
  return row;
}

/** Shows a menu, with the focus on its first item, until the current owner ends. */
export function openMenu(request: MenuRequest): void {
  const { opener_: opener, items_: items, close_: close, back_: back } = request;
  adoptStyles(STYLES);
  const commands = items.filter((item) => item !== "-");
  const rows = commands.map(createRow);
  const submenu = innerOwner();
  // Registered first, so that the focus returns before the overlay is removed with it.
  onDispose(() => menu.contains(document.activeElement) && opener.focus());
  const menu = openOverlay(opener, "menu");
  let placed = 0;
  menu.ariaLabel = request.label_;
  menu.append(...items.map((item) => (item === "-" ? document.createElement("hr") : rows[placed++]!)));
  placeOverlay(menu, request.left_, request.top_);
  rows[0]?.focus();

  const choose = (index: number): void => {
    const command = commands[index];
    const row = rows[index]!;
    if (!command || command.disabled) return;
    if (!command.items) return (close(), void command.onSelect?.());
    const { right, top } = row.getBoundingClientRect();
    const closeSubmenu = (): void => dispose(submenu);
    closeSubmenu();
    runWith(submenu, () => {
      row.ariaExpanded = "true";
      onDispose(() => (row.ariaExpanded = "false"));
      const inner = { label_: command.label, items_: command.items!, left_: right, top_: top - 5, back_: closeSubmenu };
      openMenu({ ...request, ...inner, opener_: row });
    });
  };

  listen(menu, "click", (event) => choose(rows.indexOf(event.target as HTMLElement)));
  listen(menu, "contextmenu", (event) => event.preventDefault());
  listen(menu, "pointermove", ({ target }) => {
    const index = rows.indexOf(target as HTMLElement);
    if (index < 0 || rows[index]!.ariaExpanded === "true") return;
    dispose(submenu);
    rows[index]!.focus();
    if (commands[index]!.items) choose(index);
  });
  listen(menu, "keydown", (event) => {
    const { key } = event;
    const index = rows.indexOf(event.target as HTMLElement);
    // Closing returns the focus to the opener, and Tab moves on from there.
    if (key === "Tab") return close();
    const next = indexAfterKey(event, index, rows.length, true);
    event.preventDefault();
    event.stopPropagation();
    if (next !== undefined) rows[next]!.focus();
    else if (key === "Enter" || key === " " || (key === "ArrowRight" && commands[index]?.items)) choose(index);
    else if (key === "Escape" || (key === "ArrowLeft" && back)) (back ?? close)();
    else if (key === "ArrowLeft" || key === "ArrowRight") request.sideways_?.(event);
    else if (key.length === 1) {
      const following = [...rows.slice(index + 1), ...rows];
      following.find((row) => row.textContent.toLowerCase().startsWith(key.toLowerCase()))?.focus();
    }
  });
  if (back) return;
  const closeIfOutside = ({ target }: Event): unknown =>
    (target as Element).closest?.(".lspa-menu,.lspa-menubar:has([aria-expanded=true])") ?? close();
  listen(window, "pointerdown", closeIfOutside, true);
  listen(window, "wheel", closeIfOutside, true);
  listen(window, "resize", close);
  listen(window, "blur", close);
}
