// Programs for the property "same behaviour": a tree of components that share, change and show a value or two.
// Most components do one thing. A busy one ships for many reasons, and so would hide that one of them was missed.
import type { Program } from "../support/program.ts";
import type { Draft } from "./draft.ts";
import { addEffect } from "./effects.ts";
import { type Kind, canRead, canWrite, number } from "./kinds.ts";
import {
  type Node,
  type SharedValue,
  type Value,
  createLocal,
  createShared,
  derive,
  handDown,
  seed,
} from "./values.ts";
import { inSlot, view } from "./views.ts";

const PLACEMENTS = ["plain", "plain", "plain", "plain", "twice", "loop", "branch", "slot", "hidden slot"] as const;

interface Plan {
  draft: Draft;
  shared: SharedValue | undefined;
  /** How many components there will be, not counting frames and labels. */
  size: number;
  /** The positions of two components that are sure to change the value, and to show it. */
  writer: number;
  viewer: number;
  filled: number;
  shown: [Node, Value][];
}

export function generateBehaviour(draft: Draft): Program {
  const { random } = draft;
  const size = random.pick([1, 1, 1, 2, 2, 2, 3, 3, 4]);
  const plan: Plan = {
    draft,
    shared: random.chance(size === 1 ? 0.15 : 0.4) ? createShared(draft) : undefined,
    size,
    writer: random.between(0, size - 1),
    viewer: random.between(0, size - 1),
    filled: 0,
    shown: [],
  };
  fill(plan, { file: draft.component("App"), parent: undefined, isRepeated: false, isConditional: false, values: [] });
  for (const [node, value] of plan.shown) insert(draft, node, view(draft, node, value));
  return draft.finish();
}

function insert(draft: Draft, { file }: Node, markup: string): void {
  file.markup.splice(draft.random.between(0, file.markup.length), 0, markup);
}

/** One of the component's values that serves the purpose, through up to two aliases or wrappers. */
function choose(draft: Draft, node: Node, serves: (kind: Kind) => boolean): Value | undefined {
  const candidates = node.values.filter(({ kind }) => serves(kind));
  if (candidates.length === 0) return undefined;
  let value = draft.random.pick(candidates);
  for (let left = draft.random.pick([0, 0, 1, 1, 2]); left > 0; left--) value = derive(draft, node.file, value, serves);
  return value;
}

/** Gives a component its values, effects and children. */
function fill(plan: Plan, node: Node): void {
  const { draft } = plan;
  const { random } = draft;
  const { file, values } = node;
  const position = plan.filled++;

  if (plan.shared && (values.length === 0 || random.chance(0.3))) values.push(plan.shared(file));
  if (values.length === 0 || random.chance(0.08)) values.push(createLocal(draft, node));
  const seedable = values.filter(({ code, kind }) => kind !== number && !/^(state|data)\./.test(code));
  if (seedable.length > 0 && random.chance(0.15)) values.push(seed(draft, file, random.pick(seedable)));
  file.declareMembersHere();

  const times = (isSure: boolean): number => Number(isSure) + Number(random.chance(0.25));
  for (let left = times(position === plan.viewer); left > 0; left--) {
    const value = choose(draft, node, canRead);
    if (value) plan.shown.push([node, value]);
  }
  for (let left = times(position === plan.writer); left > 0; left--) {
    const value = choose(draft, node, canWrite);
    if (value) addEffect(draft, node, value);
  }
  while (plan.filled < plan.size && (!node.parent || random.chance(0.4))) addChild(plan, node);
}

function addChild(plan: Plan, parent: Node): void {
  const { draft } = plan;
  const { random } = draft;
  const placement = random.pick(PLACEMENTS);
  const child: Node = {
    file: draft.component(draft.fresh("Child")),
    parent,
    isRepeated: parent.isRepeated || ["twice", "loop"].includes(placement),
    isConditional: parent.isConditional || ["loop", "branch", "hidden slot"].includes(placement),
    values: [],
  };
  const isWanted = (kind: Kind): boolean =>
    (plan.filled !== plan.viewer || canRead(kind)) && (plan.filled !== plan.writer || canWrite(kind));
  const given = plan.shared && random.chance(0.7) ? undefined : choose(draft, parent, isWanted);
  const props = given ? handDown(draft, parent.file, child, given, isWanted) : "";
  fill(plan, child);

  const tag = (directive = ""): string => `<${parent.file.useComponent(child.file)}${directive}${props} />`;
  const markup = {
    plain: () => tag(),
    twice: () => tag() + tag(),
    loop: () => tag(` i-for="turn in [1, 2]"`),
    branch: () => tag(` l-if="${random.pick(["", "!"])}${draft.isOpen(parent.file)}"`),
    slot: () => inSlot(draft, parent.file, tag(), false),
    "hidden slot": () => inSlot(draft, parent.file, tag(), true),
  };
  insert(draft, parent, markup[placement]());
}
