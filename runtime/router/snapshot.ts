import {
  EMPTY_TEXT,
  FRAME_END,
  FRAME_START,
  ISLAND_START,
  LIVE_FRAME_END,
  NEXT_ELEMENT,
  NEXT_NODE,
} from "../shared/markers.ts";
import type { Owned } from "./levels.ts";

/** A node, or the frame between two comments, as it was prerendered, whatever scripts have done to it since. */
export interface Part {
  first_: Owned;
  last_: ChildNode;
  /** Parts with the same key can stand for each other. */
  key_: string;
  /** The markers in it that the island around it relies on, with `*` for islands inside. */
  marks_: string;
  attributes_: Record<string, string>;
  children_: Part[];
}

/** Reads the part that starts at a node. Throws if a frame in it has no end, as after an unclosed tag in raw HTML. */
export function snapshot(first: ChildNode): Part {
  let mark = markOf(first);
  let node: ChildNode | null = first;
  // What an extension has put between a marker and its element is no part of the page.
  while (mark.startsWith(NEXT_ELEMENT) && node && (node as Element).localName !== mark.slice(NEXT_ELEMENT.length)) {
    node = node.nextSibling;
  }
  let last = mark === NEXT_NODE ? first.nextSibling! : (node ?? first);

  let children: Part[] = [];
  let innerMarks = "";
  node = mark.startsWith(FRAME_START) ? last.nextSibling : last.firstChild;
  while (node && !markOf(node).startsWith(FRAME_END)) {
    const child = snapshot(node);
    children.push(child);
    innerMarks += child.marks_;
    node = child.last_.nextSibling;
  }
  if (mark.startsWith(FRAME_START)) last = node!;

  // Browser code keeps its own texts and blocks up to date, so they always match, and are left alone.
  if (mark === EMPTY_TEXT || markOf(last) === LIVE_FRAME_END) {
    mark = NEXT_NODE;
    children = [];
    innerMarks = "";
  }
  const attributes: Record<string, string> = {};
  for (const { name, value } of (last as Element).attributes ?? []) attributes[name] = value;
  return {
    first_: first,
    last_: last,
    key_: (mark || last.nodeName + last.nodeValue) + innerMarks.replace(/\*+/g, "*"),
    marks_: mark.startsWith(ISLAND_START) ? "*" : mark + innerMarks,
    attributes_: attributes,
    children_: children,
  };
}

function markOf(node: Node): string {
  return node.nodeType === 8 ? node.nodeValue! : "";
}
