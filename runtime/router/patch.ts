// Turns the page that is shown into another by the difference between their prerendered forms. So a layout that both
// share keeps its nodes and its state, and still shows the new page's title or marks the new page's link.
import { setAttribute } from "../browser/bindings.ts";
import { type Component, type Frame, nodesOf, scan } from "../browser/frame.ts";
import { register, startIslands } from "../browser/islands.ts";
import { dispose, runWith } from "../reactive/graph.ts";
import type { Owner } from "../reactive/owner.ts";
import { ISLAND_START, LEVEL_END } from "../shared/markers.ts";
import { commentsOf, type Outlet, runOwned, startPage } from "./levels.ts";
import { type Part, snapshot } from "./snapshot.ts";

/** Any island of a layout may come or go with the page, so each gets an owner. */
export function registerOwned(table: Record<string, Component>): void {
  for (const key in table) register({ [key]: (frame, ...rest) => runOwned(frame, () => table[key]!(frame, ...rest)) });
}

export const patchingOutlet: Outlet = () => {
  const shown = outermostLevel(document);
  startPage();
  return (page, beforeStart) => {
    const starts = [beforeStart];
    patch(shown, outermostLevel(page), starts);
    for (const start of starts) start();
  };
};

function outermostLevel(page: Document): Part {
  const level = { first_: commentsOf(page, ISLAND_START)[0], last_: commentsOf(page, LEVEL_END).pop() } as Frame;
  return snapshot(nodesOf(level))[0]!;
}

/** Updates `shown` in place. `starts` collects the calls that start new islands, for when the whole page is there. */
export function patch(shown: Part, next: Part, starts: (() => void)[], outerOwner?: Owner): void {
  const owner = shown.first_.owner_ ?? outerOwner;
  const element = shown.last_ as Element;
  for (const name in { ...shown.attributes_, ...next.attributes_ }) {
    if (shown.attributes_[name] !== next.attributes_[name]) setAttribute(element, name, next.attributes_[name]);
  }
  shown.attributes_ = next.attributes_;

  const unmatched = shown.children_;
  let previous = element.nodeType === 8 ? shown.first_ : undefined;
  shown.children_ = next.children_.map((part) => {
    // The search for plain markup stops at a part with markers, which skipping would remove.
    const index = unmatched.findIndex(({ key_, marks_ }) => key_ === part.key_ || (marks_ && !part.marks_));
    const match = unmatched[index];
    if (match?.key_ === part.key_) {
      unmatched.splice(0, index).forEach(remove);
      patch(unmatched.shift()!, part, starts, owner);
      part = match;
    } else {
      const nodes = new DocumentFragment();
      for (const node of nodesOf(part as unknown as Frame)) nodes.append(node);
      const frame = scan(nodes);
      starts.push(() => runWith(owner, () => startIslands(frame)));
      if (previous) previous.after(nodes);
      else element.prepend(nodes);
    }
    previous = part.last_;
    return part;
  });
  unmatched.forEach(remove);
}

function remove(part: Part): void {
  end(part);
  for (const node of nodesOf(part as unknown as Frame)) node.remove();
}

/** Stops the islands in a part. */
function end({ first_, children_ }: Part): void {
  if (first_.owner_) dispose(first_.owner_);
  else children_.forEach(end);
}
