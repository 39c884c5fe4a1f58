// Finds the nodes that browser code works on, by the markers that the renderer left.
import { development } from "../shared/environment.ts";
import { FRAME_START, ISLAND, KIND_END, KIND_START, MARKER_PARTS } from "../shared/markers.ts";
import type { Props } from "../shared/props.ts";

/** A stretch of sibling nodes, as the list of the nodes and inner frames that its code needs, in document order. */
export interface Frame extends Array<Node | Frame> {
  /** `first_` and `last_` are absent until a frame that the browser creates has been opened. */
  first_: ChildNode;
  last_: ChildNode;
  label_?: string;
  payload_?: FramePayload;
  islands_?: Frame[];
  /** In a frame that the browser created: its nodes, ready to be inserted. */
  fresh_?: Node;
  /** Set by a transition, to put off the removal of the nodes. */
  leave_?: (remove: () => void) => void;
}

export interface FramePayload {
  props?: Props;
  /** What the build has computed for the browser code. */
  sent?: unknown[];
  slots?: Record<string, string>;
  /** The whole payload as a table, where JSON is not enough. */
  rich?: unknown[];
}

/** Binds a prerendered frame, or fills an empty one from a template. */
export type View<Args extends unknown[] = []> = (frame: Frame, ...args: Args) => unknown;
/** A slot gets a function that gives its value. */
export type SlotView = View<[value?: () => unknown]>;
export type Slots = Record<string, SlotView | undefined>;
export type Component = View<[props: Props, slots: Slots]>;

/** Where a block stands: its prerendered frame or, in a cloned template, the comment before which it belongs. */
export type Place = Frame | Comment;

/** The bundler drops the code that reads payloads unless some page's script turns it on. */
export let hasPayloads = development;

export function usePayloads(): void {
  hasPayloads = true;
}

/** Reads the markers under `root` into a frame, and the frames inside it. */
export function scan(root: Node): Frame {
  const comments = document.createTreeWalker(root, 128 /* NodeFilter.SHOW_COMMENT */);
  const read = (first?: Comment): Frame => {
    const frame = [] as unknown as Frame;
    frame.first_ = first!;
    frame.islands_ = [];
    for (let comment: Comment | null; (comment = comments.nextNode() as Comment | null);) {
      const [, kind, label] = comment.data.match(MARKER_PARTS) ?? [];
      frame.last_ = comment;
      if (kind === KIND_END) break;
      if (kind === KIND_START) {
        const inner = read(comment);
        inner.label_ = label;
        if (hasPayloads)
          inner.payload_ = JSON.parse(comment.data.slice(FRAME_START.length + label!.length) || "{}") as FramePayload;
        (label![0] === ISLAND ? frame.islands_ : frame).push(inner);
      } else if (kind !== undefined) {
        // An element's marker names its tag. A text or a block gets the marker itself.
        let node: Node | null = comment;
        while (label && node && (node as Element).localName !== label) node = node.nextSibling;
        frame.push(node!);
      }
    }
    return frame;
  };
  return read();
}

export function nodesOf({ first_, last_ }: Frame): ChildNode[] {
  let node = first_;
  const nodes = [node];
  while (node !== last_) nodes.push((node = node.nextSibling!));
  return nodes;
}

/** Removes what was prerendered between a frame's comments. */
export function emptyFrame(frame: Frame): void {
  for (const node of nodesOf(frame).slice(1, -1)) node.remove();
}

export function isPrerendered(place: Place): place is Frame {
  return Array.isArray(place);
}
