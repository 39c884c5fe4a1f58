import { listen } from "../library/lifetime.ts";
import { dispose, innerOwner, runWith } from "../reactive/graph.ts";

/** How many pixels an arrow key moves a window. */
const STEP = 16;
/** How many pixels of a window's title bar always stay in view. */
const GRIP = 48;
const ARROWS: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowUp: [0, -STEP],
  ArrowDown: [0, STEP],
};

/** A trait: opens or closes a `<dialog>`, which the browser may also do by itself. */
export function shown(dialog: HTMLDialogElement, mode: "modal" | "window" | false): void {
  if (mode === (dialog.open && (dialog.matches(":modal") ? "modal" : "window"))) return;
  dialog.close();
  if (mode) dialog[mode === "modal" ? "showModal" : "show"]();
}

/** A trait: closes a `<dialog>` before it is removed, which gives the focus back. */
export function closedAtUnmount(dialog: HTMLDialogElement): () => void {
  return () => dialog.close();
}

/** A trait for a title bar: dragging it, or pressing an arrow key in it, moves its dialog. */
export function movesDialog(bar: HTMLElement, enabled: boolean): void {
  if (!enabled) return;
  const dialog = bar.closest("dialog")!;
  const gesture = innerOwner();
  const move = (from: DOMRect, x: number, y: number): void => {
    const left = Math.max(GRIP - from.width, Math.min(from.left + x, innerWidth - GRIP));
    const top = Math.max(0, Math.min(from.top + y, innerHeight - GRIP));
    Object.assign(dialog.style, { margin: 0, inset: `${top}px auto auto ${left}px` });
  };

  listen(bar, "pointerdown", (press) => {
    if (press.button || (press.target as Element).closest(".lspa-dialog-close")) return;
    const from = dialog.getBoundingClientRect();
    bar.setPointerCapture(press.pointerId);
    runWith(gesture, () => {
      listen(bar, "pointermove", ({ clientX, clientY }) =>
        move(from, clientX - press.clientX, clientY - press.clientY),
      );
      listen(bar, "lostpointercapture", () => dispose(gesture));
    });
  });
  listen(bar, "keydown", (event) => {
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    move(dialog.getBoundingClientRect(), ...step);
  });
}
