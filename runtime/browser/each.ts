import { readItems } from "../reactive/deep.ts";
import { bind } from "../reactive/effects.ts";
import { dispose, track, trigger, untrack, type Source } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { loopAt, rowsOf, type Loop } from "../shared/loops.ts";
import { endBranch, removeNodes, startBranch, type Branch } from "./branch.ts";
import { isPrerendered, nodesOf, type Frame, type Place, type View } from "./frame.ts";
import { longestRisingRun } from "./rising-run.ts";
import { emptyFrameToFill } from "./template.ts";

interface Row {
  key_: unknown;
  item_: unknown;
  index_: number;
  length_: number;
  branch_?: Branch;
  itemReaders_?: Source;
  loopReaders_?: Source;
}

type RowView = View<[item: () => unknown, loop: () => Loop]>;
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

/** `i-for` over rows that can change. */
export function each(place: Place, readRows: () => readonly unknown[], view: RowView, keyOf = identity): void {
  let rows: Row[] = [];
  let prerendered = isPrerendered(place) ? (place as Frame[]) : [];
  const anchor = isPrerendered(place) ? place.last_ : place;

  const start = (row: Row, frame: Frame): void => {
    const item = (): unknown => (track((row.itemReaders_ ??= new Set())), row.item_);
    const loop = (): Loop => (track((row.loopReaders_ ??= new Set())), loopAt(row.index_, row.length_));
    row.branch_ = startBranch(frame, () => view(frame, item, loop));
  };

  onDispose(() => rows.forEach((row) => row.branch_ && dispose(row.branch_)));
  bind(() => {
    const items = readRows();
    const keys = items.map((item, index) => keyOf(item, index, items.length));
    untrack(() => {
      const before = rows.filter((row) => row.branch_);
      const [next, origins] = match(before, keys, items);
      const frames = prerendered;
      rows = next;
      prerendered = [];
      frames.slice(next.length).forEach(removeNodes);
      removeRows(before, origins, anchor);
      // In document order, as at build time.
      next.forEach((row, index) => row.branch_ ?? start(row, frames[index] ?? emptyFrameToFill()));
      arrange(next, origins, frames.length, anchor);
    });
  });
}

/** The new rows, and for each its index among the old ones or -1. Rows with the same key are paired in order. */
function match(before: Row[], keys: unknown[], items: readonly unknown[]): [Row[], number[]] {
  const { length } = keys;
  const firstWithKey = new Map<unknown, number>();
  const nextWithSameKey: number[] = Array<number>(before.length);
  for (let index = length && before.length; index--;) {
    nextWithSameKey[index] = firstWithKey.get(before[index]!.key_) ?? -1;
    firstWithKey.set(before[index]!.key_, index);
  }
  const origins: number[] = [];
  const rows = keys.map((key, index) => {
    const origin = firstWithKey.get(key) ?? -1;
    const item = items[index];
    origins.push(origin);
    if (origin < 0) return { key_: key, item_: item, index_: index, length_: length };
    const row = before[origin]!;
    firstWithKey.set(key, nextWithSameKey[origin]!);
    if (!Object.is(row.item_, item)) trigger(row.itemReaders_);
    if (row.index_ !== index || row.length_ !== length) trigger(row.loopReaders_);
    row.item_ = item;
    row.index_ = index;
    row.length_ = length;
    return row;
  });
  return [rows, origins];
}

function removeRows(before: Row[], origins: number[], anchor: ChildNode): void {
  const kept = new Set(origins);
  const gone = before.filter((_, index) => !kept.has(index)).map((row) => row.branch_!);
  const parent = anchor.parentNode!;
  const opening = gone[0]?.frame_.first_.previousSibling;
  const fillsParent = !anchor.nextSibling && (!opening || (opening.nodeType === 8 && !opening.previousSibling));
  if (gone[0] && gone.length === before.length && fillsParent && !gone.some((branch) => branch.frame_.leave_)) {
    // Emptying the parent at once is much quicker than removing row after row.
    gone.forEach(dispose);
    parent.textContent = "";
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
