import { bindSoon } from "../reactive/effects.ts";
import { untrack } from "../reactive/graph.ts";
import { ANCHOR_HTML } from "../shared/markers.ts";
import { isPrerendered, scan, type Frame, type Place, type Slots, type SlotView } from "./frame.ts";
import { startIslands } from "./islands.ts";
import { fill, insert, parseMarkup } from "./template.ts";

/** An outlet that is only ever prerendered. Without a view, the content is static. */
export function outlet(frame: Frame, view: SlotView = startIslands, value?: () => unknown): void {
  view(frame, value);
}

/** An outlet that the browser may have to create. */
export function creatableOutlet(place: Place, view: SlotView | undefined, value?: () => unknown): void {
  if (view) insert(place, view, value);
  else if (isPrerendered(place)) startIslands(place);
}

/** Whether markup is HTML, SVG or MathML depends on its parent. */
function parseWithin(parent: Element | null, html: string): DocumentFragment {
  if (!parent || parent instanceof HTMLElement) return parseMarkup(html);
  const context = parent.cloneNode() as Element;
  const content = new DocumentFragment();
  context.innerHTML = html;
  content.append(...context.childNodes);
  return content;
}

/** The frame starts empty, since its parent is known only once it has been inserted. */
function createStatic(slot: Frame, html: string): void {
  const create = (): void => {
    const content = parseWithin(slot.last_.parentElement, html);
    startIslands(scan(content));
    slot.last_.before(content);
  };
  fill(slot, parseMarkup(ANCHOR_HTML + ANCHOR_HTML));
  bindSoon(() => untrack(create));
}

/** Adds the static slots, which came as HTML, to those that the parent's code passed. */
export function withStaticSlots(frame: Frame, slots: Slots): Slots {
  const all = { ...slots };
  for (const [name, html] of Object.entries(frame.payload_?.slots ?? {})) {
    all[name] = (slot) => (slot.first_ ? startIslands(slot) : createStatic(slot, html));
  }
  return all;
}
