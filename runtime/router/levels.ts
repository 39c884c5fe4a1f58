// Each level of a route is prerendered as two islands without a name. The inner one says which layout or page it is.
// The outer one stays through navigation, and holds the context for whatever comes to stand in it.
//   <!--@[*--><!--@[*{"key":"…"}--> … <!--@]--><!--@]/-->
import { type Frame, nodesOf, scan } from "../browser/frame.ts";
import { register, startIslands } from "../browser/islands.ts";
import { dispose, innerOwner, runWith } from "../reactive/graph.ts";
import type { Owner } from "../reactive/owner.ts";
import { ISLAND_START, LEVEL_END } from "../shared/markers.ts";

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
  register({ "": (frame) => runOwned(frame, () => startIslands(frame)) });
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

/** For sites whose layouts look the same on every page: replaces the outermost level that differs. */
export const swappingOutlet: Outlet = () => {
  startPage();
  return (page, beforeStart) => {
    const shown = commentsOf(document, ISLAND_START);
    const next = commentsOf(page, ISLAND_START);
    const depth = shown.findIndex((level, index) => !level.nextSibling!.isEqualNode(next[index]!.nextSibling));
    const contentOf = (root: Document, levels: Owned[]): Owned[] =>
      nodesOf({ first_: levels[depth], last_: commentsOf(root, LEVEL_END).at(~depth) } as Frame).slice(1, -1);
    if (depth < 0) return beforeStart();

    const old = contentOf(document, shown);
    const nodes = new DocumentFragment();
    dispose(old[0]!.owner_!);
    for (const node of old) node.remove();
    for (const node of contentOf(page, next)) nodes.append(node);
    const frame = scan(nodes);
    shown[depth]!.after(nodes);
    beforeStart();
    runWith(shown[depth]!.owner_, () => startIslands(frame));
  };
};
