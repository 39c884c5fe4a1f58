// A branch is a frame with an owner of its own: the shown side of an `l-if`, or a row of an `i-for`.
import { dispose, runWith } from "../reactive/graph.ts";
import { createOwner, type Owner } from "../reactive/owner.ts";
import { nodesOf, type Frame, type View } from "./frame.ts";
import { whileRemoving } from "./removal.ts";

export interface Branch extends Owner {
  frame_: Frame;
}

export function startBranch(frame: Frame, view: View): Branch {
  const branch = createOwner() as Branch;
  branch.frame_ = frame;
  try {
    runWith(branch, () => view(frame));
  } catch (error) {
    dispose(branch);
    throw error;
  }
  return branch;
}

export function removeNodes(frame: Frame): void {
  whileRemoving(() => nodesOf(frame).forEach((node) => node.remove()));
}

export function endBranch(branch: Branch): void {
  const frame = branch.frame_;
  dispose(branch);
  if (frame.leave_) frame.leave_(() => removeNodes(frame));
  else removeNodes(frame);
}
