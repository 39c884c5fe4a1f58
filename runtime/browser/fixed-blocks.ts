// Blocks that never change but hold something that does. They bind what was prerendered, and need no markup.
import type { Frame, View } from "./frame.ts";
import { startIslands } from "./islands.ts";

export function fixedBranch(frame: Frame, views: (View | undefined)[]): void {
  (views[+frame.label_!] ?? startIslands)(frame);
}

export function fixedRows(frame: Frame, items: readonly unknown[], view: View<[unknown, number, number]>): void {
  frame.forEach((row, index) => view(row as Frame, items[index], index, frame.length));
}

/** The live slots of a static component: it may have rendered each any number of times, at any depth. */
export function slotsWithin(frame: Frame, views: View[]): void {
  for (const slot of frame) fixedBranch(slot as Frame, views);
  startIslands(frame);
}
