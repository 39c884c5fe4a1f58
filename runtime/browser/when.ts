import { bind } from "../reactive/effects.ts";
import { dispose } from "../reactive/graph.ts";
import { onDispose, owner } from "../reactive/owner.ts";
import { chosenTag } from "../shared/chosen-tag.ts";
import type { Props } from "../shared/props.ts";
import { delayRemoval, endBranch, startBranch, type Branch } from "./branch.ts";
import {
  emptyFrame,
  isPrerendered,
  nodesOf,
  type Component,
  type Frame,
  type Place,
  type Slots,
  type View,
} from "./frame.ts";
import { mergeLiveProps } from "./live-props.ts";
import { emptyFrameToFill, fill } from "./template.ts";

/** Shows one view at a time. `wasPrerendered` tells whether the page already holds the first choice. */
function swap<Choice>(
  place: Place,
  choose: () => Choice,
  viewOf: (choice: Choice) => View | undefined,
  wasPrerendered: (choice: Choice, frame: Frame) => boolean,
): void {
  let prerendered = isPrerendered(place) ? place : undefined;
  // At first, a value that no choice can be.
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

/** For a block that the compiler has made, not the author: its transitions also play when the branch around it goes. */
function leavingWithOuter<Args extends unknown[]>(view: View<Args>): View<Args> {
  const outer = (owner as Branch | undefined)?.frame_;
  if (!outer) return view;
  let shown: Frame | undefined;
  delayRemoval(outer, (remove, others) => others(() => (shown?.leave_ ? shown.leave_(remove) : remove())));
  return (frame, ...args) => view((shown = frame), ...args);
}

/** `:key` without `i-for`. */
export function remake(place: Place, readKey: () => unknown, view: View): void {
  const inner = leavingWithOuter(view);
  swap(
    place,
    readKey,
    () => inner,
    () => true,
  );
}

/** A `<component :is>` that is surely an element. Its view is that one element. */
export function chosenElement(place: Place, readTag: () => unknown, view: View<[tag: string]>): void {
  const inner = leavingWithOuter(view);
  swap(
    place,
    () => chosenTag(readTag()),
    (tag) => (frame) => inner(frame, tag),
    (tag, frame) => nodesOf(frame).some((node) => (node as Element).localName === tag),
  );
}

/** Replaces the element that a frame has just been filled with, whose tag only stood in for this one. */
export function withTag(frame: Frame, tag: string): void {
  const standIn = frame.fresh_ as Element | undefined;
  if (!standIn) return;
  const element = document.createElementNS(standIn.namespaceURI, tag);
  for (const attribute of standIn.attributes) element.setAttributeNode(attribute.cloneNode() as Attr);
  element.append(...standIn.childNodes);
  if (frame[0] === standIn) frame[0] = element;
  fill(frame, element);
}

/**
 * `<component :is>`. The component's own frame is the only one in the block's; its label is the component's key.
 * `element` shows a choice that is an element's name, and gets `scope` for its styles.
 */
export function dynamic(
  place: Place,
  choose: () => Keyed | string | undefined,
  props: Props,
  slots: Slots,
  element?: Keyed,
  scope?: string,
): void {
  const componentOf = (choice: Keyed | string): Keyed => (typeof choice === "string" ? element! : choice);
  const propsOf = (choice: Keyed | string): Props =>
    typeof choice === "string" ? mergeLiveProps(props, { $tag: choice, $scope: scope }) : props;
  swap(
    place,
    choose,
    (choice) =>
      choice
        ? (frame) => componentOf(choice)(frame.first_ ? (frame[0] as Frame) : frame, propsOf(choice), slots)
        : undefined,
    (choice, frame) => !!choice && (frame[0] as Frame | undefined)?.label_ === componentOf(choice).key_,
  );
}

type Keyed = Component & { key_?: string };

/** Lets `<component :is>` tell whether this is the component that was prerendered. */
export function keyed(component: Keyed, key: string): Component {
  component.key_ = key;
  return component;
}
