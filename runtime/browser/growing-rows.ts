// `i-for` over a list that is only ever pushed to. No row goes or moves, so none of the code for that is needed.
import { bind } from "../reactive/effects.ts";
import { dispose, untrack } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { removeNodes, startBranch, type Branch } from "./branch.ts";
import { isPrerendered, type Frame, type Place, type View } from "./frame.ts";
import { emptyFrameToFill } from "./template.ts";

export function growingRows(place: Place, readRows: () => readonly unknown[], view: View<[item: () => unknown]>): void {
  const rows: Branch[] = [];
  const prerendered = isPrerendered(place) ? (place as Frame[]) : [];
  const anchor = isPrerendered(place) ? place.last_ : place;
  onDispose(() => rows.forEach(dispose));
  bind(() => {
    const added = readRows().slice(rows.length);
    untrack(() => {
      for (const item of added) {
        const built = prerendered.shift();
        const row = startBranch(built ?? emptyFrameToFill(), (frame) => view(frame, () => item));
        rows.push(row);
        if (!built) anchor.before(row.frame_.fresh_!);
      }
      // The browser's setup may have made fewer rows than the build's.
      prerendered.splice(0).forEach(removeNodes);
    });
  });
}
