import { dispose, innerOwner, runWith } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { listen } from "./lifetime.ts";
import { adoptStyles, openOverlay, placeOverlay } from "./overlay.ts";

export interface TooltipOptions {
  text: string;
  /** The side that it takes if there is room. The default is `"top"`. */
  side?: "top" | "bottom";
  /** How many milliseconds the pointer must rest on the element. The default is 300. */
  delay?: number;
}

const CONTROL = "a[href],button,input,select,textarea,[tabindex]";
const GAP = 6;
/** Long enough to move the pointer from the element onto its tooltip. */
const LINGER_MS = 120;
const STYLES =
  ":where(.lspa-tooltip){max-width:18rem;padding:.3em .6em;border:0;border-radius:6px;font-size:.8125rem;" +
  "background:var(--lspa-text,CanvasText);color:var(--lspa-surface,Canvas)}";

/** `use:tooltip="text"`: shows the text while the element is hovered or focused, until Escape is pressed. */
export function tooltip(element: Element, argument?: string | TooltipOptions | null): void {
  const options: Partial<TooltipOptions> = typeof argument === "string" ? { text: argument } : (argument ?? {});
  const { text, side = "top", delay = 300 } = options;
  if (!text) return;
  const showing = innerOwner();
  let timer: ReturnType<typeof setTimeout> | undefined;

  const hide = (): void => {
    clearTimeout(timer);
    dispose(showing);
  };
  const after = (ms: number, work: () => void): void => {
    clearTimeout(timer);
    timer = setTimeout(work, ms);
  };

  const open = (): void => {
    adoptStyles(STYLES);
    const overlay = openOverlay(element, "tooltip");
    overlay.textContent = text;
    const place = (): void => {
      const box = element.getBoundingClientRect();
      const above = box.top - overlay.offsetHeight - GAP;
      const below = box.bottom + GAP;
      const goesAbove = above > 0 && (side === "top" || below + overlay.offsetHeight > innerHeight);
      placeOverlay(overlay, box.left + (box.width - overlay.offsetWidth) / 2, goesAbove ? above : below);
    };
    place();
    // A wrapper lends its tooltip to the control in it.
    const described = element.matches(CONTROL) ? element : (element.querySelector(CONTROL) ?? element);
    const describedBy = described.getAttribute("aria-describedby");
    described.setAttribute("aria-describedby", describedBy ? `${describedBy} ${overlay.id}` : overlay.id);
    onDispose(() =>
      describedBy
        ? described.setAttribute("aria-describedby", describedBy)
        : described.removeAttribute("aria-describedby"),
    );
    listen(overlay, "pointerenter", () => clearTimeout(timer));
    listen(overlay, "pointerleave", () => after(LINGER_MS, hide));
    listen(window, "scroll", place, true);
    // The overlay is kept inside the viewport, so it would stay behind when its element is scrolled away.
    const view = new IntersectionObserver((entries) => {
      overlay.style.visibility = entries.at(-1)!.isIntersecting ? "" : "hidden";
    });
    view.observe(element);
    onDispose(() => view.disconnect());
    // Prevented, so that the same key does not also close a dialog.
    listen(window, "keydown", (event) => event.key === "Escape" && (event.preventDefault(), hide()), true);
  };
  const show = (): void => {
    hide();
    runWith(showing, open);
  };

  listen(element, "pointerenter", () => after(delay, show));
  listen(element, "pointerleave", () => after(LINGER_MS, hide));
  listen(element, "focusin", () => element.matches(":focus-visible,:has(:focus-visible)") && show());
  listen(element, "focusout", hide);
  onDispose(hide);
  // The trait starts afresh when its text changes, which may be under the pointer.
  if (element.matches(":hover,:focus-visible")) show();
}
