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

/** A row is also the source that its bindings track when they read its item. */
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

/** The key for `k, v in …`, whose pairs are made anew each time. */
export const pairIdentity: KeyOf = (pair) => {
  const [key, value] = pair as unknown[];
  return Object(value) === value ? value : key;
};

/** The rows of a source that may be part of the state. */
export function deepRows(source: Parameters<typeof rowsOf>[0]): unknown[] {
  return readItems(rowsOf(source));
}

/** The bundler drops the code that follows a row's position unless some row reads `loop`. */
let hasLoopReaders = false;

/** The getter behind a row's `loop`. */
export function loopOf(row: Row): () => Loop {
  hasLoopReaders = true;
  return () => {
    track((row.loopReaders_ ??= {}));
    return loopAt(row.index_, row.length_);
  };
}

/** `i-for` over rows that can change. `removeAll` is a quicker way to remove the rows when none of them stays. */
export function each(
  place: Place,
  readRows: () => readonly unknown[],
  view: RowView,
  keyOf: KeyOf,
  removeAll?: typeof emptyParent,
): void {
  let rows: Row[] = [];
  let keys: unknown[] = [];
  let prerendered = isPrerendered(place) ? (place as Frame[]) : [];
  const anchor = isPrerendered(place) ? place.last_ : place;

  const start = (row: Row, built: Frame | undefined): Branch => {
    const readItem = (): unknown => (track(row), row.item_);
    try {
      return startBranch(built ?? emptyFrameToFill(), (frame) => view(frame, readItem, row));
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
      /** The old rows, with a gap for each that stays. */
      const leaving: (Row | undefined)[] = rows;
      const frames = prerendered;
      prerendered = [];
      keys = nextKeys;
      rows = origins.map((origin, index): Row => {
        const item = items[index];
        if (origin < 0) return { item_: item, index_: index, length_: length, branch_: undefined, next_: undefined };
        const row = leaving[origin]!;
        leaving[origin] = undefined;
        if (!Object.is(row.item_, item)) trigger(row);
        row.item_ = item;
        if (hasLoopReaders) moveRow(row, index, length);
        return row;
      });
      // The browser's setup may have made fewer rows than the build's.
      frames.slice(length).forEach(removeNodes);
      const ended = leaving.filter((row) => row).map((row) => row!.branch_!);
      const areRemoved = removeAll && ended.length === leaving.length && removeAll(ended, anchor);
      if (!areRemoved) ended.forEach(endBranch);
      // In document order, as at build time.
      rows.forEach((row, index) => (row.branch_ ??= start(row, frames[index])));
      whileRemoving(() => arrange(rows, origins, frames.length, anchor));
    });
  });
}

function moveRow(row: Row, index: number, length: number): void {
  if (row.index_ !== index || row.length_ !== length) trigger(row.loopReaders_);
  row.index_ = index;
  row.length_ = length;
}

/**
 * For a loop that is all of its element, where emptying the element is much quicker than removing row after row.
 * Returns false, and does nothing, if other code has added a node or a row has a transition.
 */
export function emptyParent(branches: Branch[], anchor: ChildNode): boolean {
  const parent = anchor.parentNode!;
  // Only a prerendered loop has a comment before its rows.
  const opening = branches[0]?.frame_.first_.previousSibling ?? anchor;
  const hasOtherNodes =
    anchor.nextSibling || (opening !== anchor && (opening.nodeType !== 8 || opening.previousSibling));
  if (!branches[0] || hasOtherNodes || branches.some(leavesSlowly)) return false;
  branches.forEach(dispose);
  whileRemoving(() => (parent.textContent = ""));
  parent.append(opening, anchor);
  return true;
}

/** Inserts the new rows, and moves as few of the old ones as possible. The first `inPlace` rows were prerendered. */
function arrange(rows: Row[], origins: number[], inPlace: number, anchor: ChildNode): void {
  const parent = anchor.parentNode as Node & { moveBefore?: (node: Node, before: Node) => void };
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
    else {
      for (const node of nodesOf(frame)) {
        if (parent.moveBefore) parent.moveBefore(node, successor);
        else parent.insertBefore(node, successor);
      }
    }
  }
  // Where `moveBefore` is missing, a move takes the focus away.
  if (document.activeElement !== focused) focused?.focus({ preventScroll: true });
}
