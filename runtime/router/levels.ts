// Each level of a route is prerendered as two islands without a name. The inner one says which layout or page it is.
// The outer one stays through navigation, and holds the context for whatever comes to stand in it.
//   <!--@[*--><!--@[*{"key":"…"}--> … <!--@]--><!--@]/-->
import { type Frame, scan } from "../browser/frame.ts";
import { register, startIslands } from "../browser/islands.ts";
import { dispose, innerOwner, runWith } from "../reactive/graph.ts";
import type { Owner } from "../reactive/owner.ts";
import { ISLAND_START, LEVEL_END } from "../shared/markers.ts";
import { islandsNeedOwners } from "../shared/site-features.ts";

/** The comment that opens an island. */
export interface Owned extends ChildNode {
  owner_?: Owner;
}

/** Starts the document's islands. Gives the function that shows another page in it, and starts that one's. */
export type Outlet = () => (page: Document, beforeStart: () => void) => void;

/** Gives an island an owner of its own, so that it can end alone. */
export function runOwned(frame: Frame, start: () => unknown): void {
  runWith(((frame.first_ as Owned).owner_ = innerOwner()), start);
}

export function startPage(): void {
  register({ "": islandsNeedOwners ? (frame) => runOwned(frame, () => startIslands(frame)) : startIslands });
  startIslands(scan(document));
}

export function commentsOf(page: Document, text: string): Owned[] {
  const comments = page.createTreeWalker(page, 128 /* NodeFilter.SHOW_COMMENT */);
  const found: Owned[] = [];
  for (let comment: Node | null; (comment = comments.nextNode());) {
    if (comment.nodeValue === text) found.push(comment as Owned);
  }
  return found;
}

/** Moves the nodes from `first_` to `last_` into a fragment. */
export function takeOut({ first_, last_ }: Pick<Frame, "first_" | "last_">): DocumentFragment {
  const fragment = new DocumentFragment();
  for (let node, next = first_; node !== last_; fragment.append(node)) {
    node = next;
    next = node.nextSibling!;
  }
  return fragment;
}

/** For sites whose layouts look the same on every page: replaces the outermost level that differs. */
export const swappingOutlet: Outlet = () => {
  startPage();
  return (page, beforeStart) => {
    const shown = commentsOf(document, ISLAND_START);
    const next = commentsOf(page, ISLAND_START);
    const depth = shown.findIndex((level, index) => !level.nextSibling!.isEqualNode(next[index]!.nextSibling));
    const takeContent = (root: Document, levels: Owned[]): DocumentFragment =>
      takeOut({ first_: levels[depth]!.nextSibling!, last_: commentsOf(root, LEVEL_END).at(~depth)!.previousSibling! });
    if (depth < 0) return beforeStart();

    if (islandsNeedOwners) dispose((shown[depth]!.nextSibling as Owned).owner_!);
    takeContent(document, shown);
    const nodes = takeContent(page, next);
    const frame = scan(nodes);
    shown[depth]!.after(nodes);
    beforeStart();
    runWith(shown[depth]!.owner_, () => startIslands(frame));
  };
};
