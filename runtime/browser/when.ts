import { bind } from "../reactive/effects.ts";
import { dispose } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import type { Props } from "../shared/props.ts";
import { endBranch, startBranch, type Branch } from "./branch.ts";
import { emptyFrame, isPrerendered, type Component, type Frame, type Place, type Slots, type View } from "./frame.ts";
import { emptyFrameToFill } from "./template.ts";

/** Shows one view at a time. `wasPrerendered` tells whether the page already holds the first choice. */
function swap<Choice>(
  place: Place,
  choose: () => Choice,
  viewOf: (choice: Choice) => View | undefined,
  wasPrerendered: (choice: Choice, frame: Frame) => boolean,
): void {
  let prerendered = isPrerendered(place) ? place : undefined;
  let shown: unknown = swap;
  let branch: Branch | undefined;
  const anchor = prerendered?.last_ ?? (place as Comment);
  onDispose(() => branch && dispose(branch));
  bind(() => {
    const choice = choose();
    if (choice === shown) return;
    const view = viewOf(choice);
    const kept = prerendered && wasPrerendered(choice, prerendered) ? prerendered : undefined;
    if (branch) endBranch(branch);
    if (kept) {
      // The block's own comments stay when this branch goes, so the branch needs ends of its own.
      kept.first_.after((kept.first_ = new Comment()));
      anchor.before((kept.last_ = new Comment()));
    } else if (prerendered) {
      emptyFrame(prerendered);
    }
    // If the view throws, what was prerendered stays until the next change.
    prerendered = kept;
    branch = undefined;
    shown = choice;
    if (view) branch = startBranch(kept ?? emptyFrameToFill(), view);
    prerendered = undefined;
    if (branch && !kept) anchor.before(branch.frame_.fresh_!);
  });
}

/** `l-if`. `choose` gives the index of the branch to show. */
export function when(place: Place, choose: () => number, views: View[]): void {
  swap(
    place,
    choose,
    (index) => views[index],
    (index, frame) => frame.label_ === `${index}`,
  );
}

/** `<component :is>`. The component's own frame is the only one in the block's; its label is the component's key. */
export function dynamic(place: Place, choose: () => Component | undefined, props: Props, slots: Slots): void {
  swap(
    place,
    choose,
    (component) => component && ((frame) => component(frame.first_ ? (frame[0] as Frame) : frame, props, slots)),
    (component, frame) => !!component && (frame[0] as Frame | undefined)?.label_ === (component as Keyed).key_,
  );
}

type Keyed = Component & { key_?: string };

/** Lets `<component :is>` tell whether this is the component that was prerendered. */
export function keyed(component: Keyed, key: string): Component {
  component.key_ = key;
  return component;
}
