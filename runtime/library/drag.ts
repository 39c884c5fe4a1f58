// Drag and drop on pointer events, which unlike the browser's own drag events work alike for a mouse and a finger.
import { dispose, innerOwner, runWith } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { lendAttribute, listen } from "./lifetime.ts";
import { adoptStyles } from "./overlay.ts";

export interface DropTargetOptions<Data> {
  onDrop: (data: Data) => unknown;
  /** Without it, everything is accepted. */
  accepts?: (data: Data) => boolean;
}

/** How many pixels the pointer must move before a press is a drag, not a click. */
const THRESHOLD = 4;
const STYLES =
  ":where([data-draggable]){cursor:grab;touch-action:none;user-select:none}" +
  ":where([data-dragging]){cursor:grabbing;position:relative;z-index:9;box-shadow:0 8px 24px #0004}" +
  ":where([data-drop]){outline:2px dashed var(--lspa-border-strong,GrayText);outline-offset:-2px}" +
  ":where([data-drop=over]){outline:2px solid var(--lspa-accent,Highlight)}";

const targets = /* @__PURE__ */ new Map<Element, DropTargetOptions<unknown>>();
let announcer: HTMLElement | undefined;

function announce(near: Element, text: string): void {
  announcer ??= Object.assign(document.createElement("div"), { ariaLive: "assertive" });
  announcer.style.cssText = "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
  const parent = near.closest("dialog") ?? document.body;
  if (announcer.parentNode !== parent) parent.append(announcer);
  announcer.textContent = text;
}

const nameOf = (element: Element): string => element.ariaLabel ?? element.textContent.trim().slice(0, 60);

/** `use:dropTarget="onDrop"`: takes the data of a `draggable`. During a drag, `data-drop` is `"ready"` or `"over"`. */
export function dropTarget<Data>(element: Element, options: DropTargetOptions<Data> | ((data: Data) => unknown)): void {
  targets.set(element, (typeof options === "function" ? { onDrop: options } : options) as DropTargetOptions<unknown>);
  onDispose(() => targets.delete(element));
}

interface Drag {
  /** The drop targets that accept the data, in document order. */
  targets_: Element[];
  over_?: Element;
}

/** Marks the element and its possible targets until the current owner ends. */
function beginDrag(element: Element, data: unknown): Drag {
  const accepting = [...targets]
    .filter(([target, { accepts }]) => !element.contains(target) && (accepts?.(data) ?? true))
    .map(([target]) => target)
    .sort((a, b) => (a.compareDocumentPosition(b) & 4 /* FOLLOWING */ ? -1 : 1));
  lendAttribute(element, "data-dragging", "");
  for (const target of accepting) lendAttribute(target, "data-drop", "ready");
  return { targets_: accepting };
}

function moveOver(drag: Drag, target: Element | undefined): void {
  drag.over_?.setAttribute("data-drop", "ready");
  (drag.over_ = target)?.setAttribute("data-drop", "over");
}

/**
 * `use:draggable="data"`: the element can be dragged onto a `dropTarget`, which gets the data.
 * By keyboard, Space lifts it, the arrow keys choose a target, Space or Enter drops it, and Escape puts it back.
 */
export function draggable(element: HTMLElement | SVGElement, data: unknown = element): void {
  const gesture = innerOwner();
  let drag: Drag | undefined;

  const end = (dropped = false): void => {
    const target = drag?.over_;
    drag = undefined;
    dispose(gesture);
    if (dropped && target) targets.get(target)?.onDrop(data);
  };

  const followPointer = (press: PointerEvent): void => {
    const { translate } = element.style;
    onDispose(() => (element.style.translate = translate));
    listen(window, "pointermove", ({ pointerId, pageX, pageY, clientX, clientY }) => {
      const [x, y] = [pageX - press.pageX, pageY - press.pageY];
      if (pointerId !== press.pointerId || (!drag && Math.hypot(x, y) < THRESHOLD)) return;
      const current = (drag ??= runWith(gesture, () => beginDrag(element, data)));
      element.style.translate = `${x}px ${y}px`;
      const beneath = document.elementsFromPoint(clientX, clientY).find((other) => !element.contains(other));
      // Of nested targets, the innermost wins. It comes last in document order.
      moveOver(
        current,
        current.targets_.findLast((target) => target.contains(beneath ?? null)),
      );
    });
    listen(window, "pointerup", () => {
      // The press ends on the element that it began on, which would make it a click.
      if (drag) element.addEventListener("click", swallow, { capture: true, signal: AbortSignal.timeout(0) });
      end(true);
    });
    listen(window, "pointercancel", () => end());
    listen(window, "keydown", (event) => event.key === "Escape" && (event.preventDefault(), end()));
  };

  const steer = (current: Drag, { key }: KeyboardEvent): void => {
    const { targets_: choices, over_: over } = current;
    if (key.startsWith("Arrow")) {
      const step = key === "ArrowLeft" || key === "ArrowUp" ? -1 : 1;
      const from = over ? choices.indexOf(over) : Math.min(0, -step);
      const next = choices.at((from + step) % choices.length);
      moveOver(current, next);
      next?.scrollIntoView({ block: "nearest" });
      return announce(element, next ? `Over ${nameOf(next)}.` : "Nothing takes this.");
    }
    const target = key === "Escape" ? undefined : over;
    announce(element, target ? `Dropped on ${nameOf(target)}.` : "Put back.");
    end(!!target);
    if (target) queueMicrotask(() => element.isConnected || focusWithin(target, element));
  };

  adoptStyles(STYLES);
  lendAttribute(element, "data-draggable", "");
  lendAttribute(element, "aria-description", "Press Space to move");
  if (element.tabIndex < 0) lendAttribute(element, "tabindex", "0");
  // A link or an image in it would start the browser's own drag.
  listen(element, "dragstart", (event) => event.preventDefault());
  listen(element, "blur", () => end());
  listen(element, "pointerdown", (event) => {
    const nearest = (event.target as Element).closest("[data-draggable],input,textarea,select");
    if (event.button || nearest !== element) return;
    end();
    runWith(gesture, () => followPointer(event));
  });
  listen(element, "keydown", (event) => {
    if (event.target !== element || !(drag ? /^( |Enter|Escape|Arrow.*)$/.test(event.key) : event.key === " ")) return;
    event.preventDefault();
    if (drag) return steer(drag, event);
    drag = runWith(gesture, () => beginDrag(element, data));
    moveOver(
      drag,
      drag.targets_.findLast((target) => target.contains(element)),
    );
    announce(element, `Lifted ${nameOf(element)}. Choose a place with the arrow keys, and press Space.`);
  });
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** A row that moves to another list is made anew there, and the focus should follow it. */
function focusWithin(target: Element, gone: Element): void {
  const candidates = [...target.querySelectorAll<HTMLElement>("[data-draggable]")];
  (candidates.find((candidate) => candidate.textContent === gone.textContent) ?? candidates.at(-1))?.focus();
}
