import { isPrerendered, scan, type Frame, type Place, type Slots, type View } from "./frame.ts";
import { startIslands } from "./islands.ts";
import { fill, insert, parseMarkup } from "./template.ts";

/** An outlet that is only ever prerendered. Without a view, the content is static. */
export function outlet(frame: Frame, view: View = startIslands): void {
  view(frame);
}

/** An outlet that the browser may have to create. */
export function creatableOutlet(place: Place, view: View | undefined): void {
  if (view) insert(place, view);
  else if (isPrerendered(place)) startIslands(place);
}

/** Adds the static slots, which came as HTML, to those that the parent's code passed. */
export function withStaticSlots(frame: Frame, slots: Slots): Slots {
  const all = { ...slots };
  for (const [name, html] of Object.entries(frame.payload_?.slots ?? {})) {
    all[name] = (slot) => {
      if (slot.first_) return startIslands(slot);
      // The comments keep the frame's ends steady, whatever its islands do.
      const content = parseMarkup(`<!---->${html}<!---->`);
      fill(slot, content);
      return startIslands(scan(content));
    };
  }
  return all;
}
