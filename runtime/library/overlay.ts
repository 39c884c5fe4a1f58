// Tooltips and menus: elements that float in the top layer, above dialogs and outside any clipping.
import { onDispose } from "../reactive/owner.ts";

const MARGIN = 4;
let made = 0;

/** Adds CSS that a trait needs. The selectors have no specificity, so that any rule of the site wins. */
export function adoptStyles(css: string): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  if (document.adoptedStyleSheets.some((other) => other.cssRules[0]?.cssText === sheet.cssRules[0]!.cssText)) return;
  document.adoptedStyleSheets.push(sheet);
}

/** Shows an empty overlay until the current owner ends. */
export function openOverlay(anchor: Element, role: string): HTMLElement {
  const overlay = document.createElement("div");
  Object.assign(overlay, { id: `lspa-${role}-${++made}`, className: `lspa-${role}`, role, popover: "manual" });
  overlay.style.cssText = "position:fixed;inset:0 auto auto 0;margin:0";
  // Outside a modal dialog it would be inert, and outside a <Theme> it would have the page's colours.
  (anchor.closest("dialog,.lspa-theme,main,header,footer,nav") ?? document.body).append(overlay);
  overlay.showPopover();
  onDispose(() => overlay.remove());
  return overlay;
}

/** Moves an overlay to a point of the viewport, or as near as keeps it in view. */
export function placeOverlay(overlay: HTMLElement, left: number, top: number): void {
  const { clientWidth } = document.documentElement;
  const within = (wanted: number, room: number): string => `${Math.max(MARGIN, Math.min(wanted, room - MARGIN))}px`;
  overlay.style.left = within(left, clientWidth - overlay.offsetWidth);
  overlay.style.top = within(top, innerHeight - overlay.offsetHeight);
}
