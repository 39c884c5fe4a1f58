// A branch is a frame with an owner of its own: the shown side of an `l-if`, or a row of an `i-for`.
import { dispose, runWith } from "../reactive/graph.ts";
import { createOwner, type Owner } from "../reactive/owner.ts";
import { nodesOf, type Frame, type View } from "./frame.ts";
import { whileRemoving } from "./removal.ts";

export interface Branch extends Owner {
  frame_: Frame;
}

type Leave = NonNullable<Frame["leave_"]>;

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

/** The bundler drops the code for transitions unless something calls `delayRemoval`. */
let delaysRemovals = false;

/** Puts off the removal of a frame's nodes until `leave` is done, and whatever has put it off before. */
export function delayRemoval(frame: Frame, leave: (remove: () => void, earlier: Leave) => void): void {
  const earlier: Leave = frame.leave_ ?? ((remove) => remove());
  delaysRemovals = true;
  frame.leave_ = (remove) => leave(remove, earlier);
}

/** Truthy if a transition puts off the removal of the branch's nodes. */
export function leavesSlowly({ frame_ }: Branch): unknown {
  return delaysRemovals && frame_.leave_;
}

export function endBranch(branch: Branch): void {
  const frame = branch.frame_;
  dispose(branch);
  if (leavesSlowly(branch)) frame.leave_!(() => removeNodes(frame));
  else removeNodes(frame);
}
