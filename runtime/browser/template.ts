import { EMPTY_TEXT } from "../shared/markers.ts";
import { withTextNode } from "./bindings.ts";
import { isPrerendered, scan, type Frame, type Place, type View } from "./frame.ts";

/** Fills a frame with a clone, unless it was prerendered. */
type Template = (frame: Frame) => Frame;

/** `wrapped`: the markup stands in an `<svg>` or `<math>` that is there only to give it its namespace. */
export function parseMarkup(html: string, wrapped?: boolean): DocumentFragment {
  const holder = document.createElement("template");
  holder.innerHTML = html;
  if (wrapped) holder.content.replaceChildren(...holder.content.firstChild!.childNodes);
  return holder.content;
}

/** Makes these nodes, which are not in the page yet, the content of a frame. */
export function fill(frame: Frame, nodes: Node): void {
  const isFragment = nodes.nodeType > 10;
  frame.fresh_ = nodes;
  frame.first_ = (isFragment ? nodes.firstChild : nodes) as ChildNode;
  frame.last_ = (isFragment ? nodes.lastChild : nodes) as ChildNode;
}

/** The child indexes that lead from `root` to `node`. */
function pathTo(node: Node, root: Node): number[] {
  if (node === root) return [];
  return [...pathTo(node.parentNode!, root), [...node.parentNode!.childNodes].indexOf(node as ChildNode)];
}

/** Gives the node that code gets. A block, and a text among other nodes, keep a plain comment to tell their place. */
function withoutMarker(marked: Node): Node {
  const isLoneText = (marked as Comment).data === EMPTY_TEXT && marked.parentNode!.childNodes.length < 2;
  withTextNode(marked as Comment);
  const node = isLoneText ? marked.nextSibling! : marked;
  if (node.nodeType === 8) (node as Comment).data = "";
  else node.previousSibling!.remove();
  return node;
}

/** The markup is parsed at its first use. Its markers give way to paths, which are quicker to follow in each clone. */
export function template(html: string, wrapped?: boolean): Template {
  let original: Node | undefined;
  let paths: number[][];
  return (frame) => {
    if (frame.first_) return frame;
    if (!original) {
      const content = parseMarkup(html, wrapped);
      const marked = (scan(content) as Node[]).map(withoutMarker);
      original = content.childNodes.length > 1 ? content : content.firstChild!;
      paths = marked.map((node) => pathTo(node, original!));
    }
    // Importing, unlike cloning, upgrades custom elements before their properties are set.
    const clone = document.importNode(original, true);
    for (const path of paths) {
      let node = clone;
      for (let index of path) {
        node = node.firstChild!;
        while (index--) node = node.nextSibling!;
      }
      frame.push(node);
    }
    fill(frame, clone);
    return frame;
  };
}

export function emptyFrameToFill(): Frame {
  return [] as unknown as Frame;
}

/** Runs a component or a slot at a place that may be prerendered or new. */
export function insert<Args extends unknown[]>(place: Place, view: View<Args>, ...args: Args): void {
  const frame = isPrerendered(place) ? place : emptyFrameToFill();
  view(frame, ...args);
  if (frame !== place) (place as Comment).before(frame.fresh_!);
}

/** Creates a component from nothing, under the current owner. */
export function mount<Props>(component: View<[Props, object]>, props: Props, slots: object = {}): DocumentFragment {
  const fragment = new DocumentFragment();
  insert(fragment.appendChild(new Comment()), component, props, slots);
  return fragment;
}
