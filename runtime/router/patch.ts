// Turns the page that is shown into another by the difference between their prerendered forms. So a layout that both
// share keeps its nodes and its state, and still shows the new page's title or marks the new page's link.
import { type Component, scan } from "../browser/frame.ts";
import { register, startIslands } from "../browser/islands.ts";
import { dispose, runWith } from "../reactive/graph.ts";
import type { Owner } from "../reactive/owner.ts";
import { ISLAND_START } from "../shared/markers.ts";
import { islandsNeedOwners } from "../shared/site-features.ts";
import { commentsOf, type Outlet, runOwned, startPage, takeOut } from "./levels.ts";
import { type Part, snapshot } from "./snapshot.ts";

/** Any island of a layout may come or go with the page, so each gets an owner. */
export function registerOwned(table: Record<string, Component>): void {
  if (!islandsNeedOwners) return register(table);
  for (const key in table) register({ [key]: (frame, ...rest) => runOwned(frame, () => table[key]!(frame, ...rest)) });
}

export function patchingOutlet(): ReturnType<Outlet> {
  const shown = snapshot(commentsOf(document, ISLAND_START)[0]!);
  startPage();
  return (page, beforeStart) => {
    const starts = [beforeStart];
    patch(shown, snapshot(commentsOf(page, ISLAND_START)[0]!), starts);
    for (const start of starts) start();
  };
}

/** Updates `shown` in place. `starts` collects the calls that start new islands, for when the whole page is there. */
export function patch(shown: Part, next: Part, starts: (() => void)[], outerOwner?: Owner): void {
  const owner = islandsNeedOwners ? (shown.first_.owner_ ?? outerOwner) : undefined;
  const element = shown.last_ as Element;
  for (const name in shown.attributes_) if (!(name in next.attributes_)) element.removeAttribute(name);
  for (const name in next.attributes_) {
    if (shown.attributes_[name] !== next.attributes_[name]) element.setAttribute(name, next.attributes_[name]!);
  }
  shown.attributes_ = next.attributes_;

  const unmatched = shown.children_;
  let previous = element.nodeType === 8 && shown.first_;
  shown.children_ = next.children_.map((part) => {
    // The search for plain markup stops at a part with markers, which skipping would remove.
    const index = unmatched.findIndex((other) => other.key_ === part.key_ || (other.marks_ && !part.marks_));
    if (unmatched[index]?.key_ === part.key_) {
      unmatched.splice(0, index).map(remove);
      patch(unmatched[0]!, part, starts, owner);
      part = unmatched.shift()!;
    } else {
      const nodes = takeOut(part);
      const frame = scan(nodes);
      starts.push(() => runWith(owner, () => startIslands(frame)));
      if (previous) previous.after(nodes);
      else element.prepend(nodes);
    }
    previous = part.last_;
    return part;
  });
  unmatched.map(remove);
}

const remove: (part: Part) => void = islandsNeedOwners ? endAndTakeOut : takeOut;

function endAndTakeOut(part: Part): void {
  end(part);
  takeOut(part);
}

/** Stops the islands in a part. */
function end({ first_, children_ }: Part): void {
  if (first_.owner_) dispose(first_.owner_);
  else children_.map(end);
}
