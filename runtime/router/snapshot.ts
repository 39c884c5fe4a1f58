import {
  EMPTY_TEXT,
  FRAME_END,
  ISLAND,
  KIND_START,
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

/** Reads siblings up to the comment that closes their frame, which it leaves in `nodes`. */
export function snapshot(nodes: ChildNode[]): Part[] {
  const parts: Part[] = [];
  while (nodes[0] && !markOf(nodes[0]).startsWith(FRAME_END)) {
    const first = nodes.shift()!;
    let mark = markOf(first);
    const opens = mark[1] === KIND_START;
    let children = opens ? snapshot(nodes) : [];
    const tag = mark.startsWith(NEXT_ELEMENT) && mark.slice(NEXT_ELEMENT.length);
    // What an extension has put between a marker and its element is no part of the page.
    if (tag)
      nodes.splice(
        0,
        nodes.findIndex((node) => (node as Element).localName === tag),
      );
    const last = opens || tag || mark === NEXT_NODE ? nodes.shift()! : first;
    if (!opens) children = snapshot([...last.childNodes]);

    // Browser code keeps its own texts and blocks up to date, so they always match, and are left alone.
    const isLive = mark === EMPTY_TEXT || markOf(last) === LIVE_FRAME_END || (mark && last.nodeType === 3);
    if (isLive) {
      mark = NEXT_NODE;
      children = [];
    }
    const attributes: Record<string, string> = {};
    for (const { name, value } of (last as Element).attributes ?? []) attributes[name] = value;
    const marks = mark + children.map((child) => child.marks_).join("");
    parts.push({
      first_: first,
      last_: last,
      key_: (isLive ? "" : (last.nodeValue ?? last.nodeName)) + marks.replace(/\*+/g, "*"),
      marks_: mark[2] === ISLAND ? "*" : marks,
      attributes_: attributes,
      children_: children,
    });
  }
  return parts;
}

function markOf(node: Node): string {
  return node.nodeType === 8 ? node.nodeValue! : "";
}
