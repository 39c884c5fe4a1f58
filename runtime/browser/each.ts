import { readItems } from "../reactive/deep.ts";
import { bind } from "../reactive/effects.ts";
import { dispose, track, trigger, untrack, type Source } from "../reactive/graph.ts";
import { fail, onDispose, owner } from "../reactive/owner.ts";
import { loopAt, rowsOf, type Loop } from "../shared/loops.ts";
import { ANCHOR_HTML } from "../shared/markers.ts";
import { endBranch, leavesSlowly, removeNodes, startBranch, type Branch } from "./branch.ts";
import { isPrerendered, nodesOf, type Frame, type Place, type View } from "./frame.ts";
import { whileRemoving } from "./removal.ts";
import { findOrigins, longestRisingRun } from "./row-order.ts";
import { emptyFrameToFill, template } from "./template.ts";

/** It is also the source of its item. */
interface Row extends Source {
  item_: unknown;
  index_: number;
  length_: number;
  branch_: Branch | undefined;
  loopReaders_?: Source;
}

type RowView = View<[item: () => unknown, row: Row]>;
type KeyOf = (item: unknown, index: number, length: number) => unknown;

/** Without `:key`, an object is its own key and anything else goes by its position. */
export const identity: KeyOf = (item, index) => (Object(item) === item ? item : index);

/** For `k, v in …`, whose pairs are made anew each time. */
export const pairIdentity: KeyOf = (pair) => {
  const [key, value] = pair as unknown[];
  return Object(value) === value ? value : key;
};

/** The rows of a source that may be part of the state. */
export function deepRows(source: Parameters<typeof rowsOf>[0]): unknown[] {
  return readItems(rowsOf(source));
}

/** The getter behind a row's `loop`. */
export function loopOf(row: Row): () => Loop {
  return () => (track((row.loopReaders_ ??= {})), loopAt(row.index_, row.length_));
}

/** `i-for` over rows that can change. */
export function each(place: Place, readRows: () => readonly unknown[], view: RowView, keyOf: KeyOf): void {
  let rows: Row[] = [];
  let keys: unknown[] = [];
  let prerendered = isPrerendered(place) ? (place as Frame[]) : [];
  const anchor = isPrerendered(place) ? place.last_ : place;

  const start = (row: Row, built: Frame | undefined): Branch => {
    const item = (): unknown => (track(row), row.item_);
    try {
      return startBranch(built ?? emptyFrameToFill(), (frame) => view(frame, item, row));
    } catch (error) {
      // The other rows go on. This one keeps what was prerendered, and starts anew at the next change of the list.
      fail(error, owner);
      keys[row.index_] = {};
      return startBranch(built ?? emptyFrameToFill(), template(ANCHOR_HTML));
    }
  };

  onDispose(() => rows.forEach((row) => row.branch_ && dispose(row.branch_)));
  bind(() => {
    const items = [...readRows()];
    const { length } = items;
    const nextKeys = items.map((item, index) => keyOf(item, index, length));
    untrack(() => {
      const origins = findOrigins(keys, nextKeys);
      const left: (Row | undefined)[] = rows;
      const frames = prerendered;
      keys = nextKeys;
      prerendered = [];
      rows = origins.map((origin, index): Row => {
        const item = items[index];
        if (origin < 0) return { item_: item, index_: index, length_: length, branch_: undefined, next_: undefined };
        const row = left[origin]!;
        left[origin] = undefined;
        if (!Object.is(row.item_, item)) trigger(row);
        if (row.index_ !== index || row.length_ !== length) trigger(row.loopReaders_);
        row.item_ = item;
        row.index_ = index;
        row.length_ = length;
        return row;
      });
      frames.slice(length).forEach(removeNodes);
      removeRows(left, anchor);
      // In document order, as at build time.
      rows.forEach((row, index) => (row.branch_ ??= start(row, frames[index])));
      whileRemoving(() => arrange(rows, origins, frames.length, anchor));
    });
  });
}

/** `before` has a gap for each row that stays. */
function removeRows(before: (Row | undefined)[], anchor: ChildNode): void {
  const gone = before.filter(Boolean).map((row) => row!.branch_!);
  const parent = anchor.parentNode!;
  const opening = gone[0]?.frame_.first_.previousSibling;
  const fillsParent = !anchor.nextSibling && (!opening || (opening.nodeType === 8 && !opening.previousSibling));
  if (gone[0] && gone.length === before.length && fillsParent && !gone.some(leavesSlowly)) {
    // Emptying the parent at once is much quicker than removing row after row.
    gone.forEach(dispose);
    whileRemoving(() => (parent.textContent = ""));
    parent.append(...(opening ? [opening, anchor] : [anchor]));
  } else {
    gone.forEach(endBranch);
  }
}

/** Inserts the new rows, and moves as few of the old ones as possible. The first `inPlace` rows were prerendered. */
function arrange(rows: Row[], origins: number[], inPlace: number, anchor: ChildNode): void {
  const parent = anchor.parentNode as ParentNode & { moveBefore?: (node: Node, before: Node) => void };
  const focused = document.activeElement as HTMLElement | null;
  const staying = longestRisingRun(origins);
  let nextStaying = 0;
  for (let index = inPlace; index < rows.length; index++) {
    if (index === staying[nextStaying]) {
      nextStaying++;
      continue;
    }
    const frame = rows[index]!.branch_!.frame_;
    const successor = rows[staying[nextStaying]!]?.branch_!.frame_.first_ ?? anchor;
    if (origins[index]! < 0) parent.insertBefore(frame.fresh_!, successor);
    else for (const node of nodesOf(frame)) (parent.moveBefore ?? parent.insertBefore).call(parent, node, successor);
  }
  // Where `moveBefore` is missing, a move takes the focus away.
  if (document.activeElement !== focused) focused?.focus({ preventScroll: true });
}
