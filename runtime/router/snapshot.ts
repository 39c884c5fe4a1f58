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
  while (nodes[0] && !markOf(nodes[0]).startsWith("@]")) {
    const first = nodes.shift()!;
    let mark = markOf(first);
    const opens = mark[1] === "[";
    let children = opens ? snapshot(nodes) : [];
    const last = opens || mark === "@" ? nodes.shift()! : first;
    if (!opens) children = snapshot([...last.childNodes]);

    // Browser code keeps its own texts and blocks up to date, so they always match, and are left alone.
    const isLive = mark === "@_" || markOf(last) === "@]!" || (mark && last.nodeType === 3);
    if (isLive) [mark, children] = ["@", []];
    const marks = mark + children.map((child) => child.marks_).join("");
    parts.push({
      first_: first,
      last_: last,
      key_: (isLive ? "" : (last.nodeValue ?? last.nodeName)) + marks.replace(/\*+/g, "*"),
      marks_: mark[2] === "*" ? "*" : marks,
      attributes_: Object.fromEntries(
        [...((last as Element).attributes ?? [])].map(({ name, value }) => [name, value]),
      ),
      children_: children,
    });
  }
  return parts;
}

function markOf(node: Node): string {
  return node.nodeType === 8 ? node.nodeValue! : "";
}
