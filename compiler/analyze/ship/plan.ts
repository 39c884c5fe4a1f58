// What the analysis decides about one component.
import type { Node } from "oxc-parser";
import type { Span } from "../../diagnostics/source.ts";
import type {
  Attribute,
  ComponentNode,
  ElementNode,
  Expression,
  ForNode,
  IfNode,
  Snippet,
  TemplateNode,
} from "../../parse/tree.ts";
import type { LinkedComponent } from "../components.ts";
import type { PassedProp, RootProp } from "../passed-props.ts";
import type { Piece } from "../script/model.ts";
import type { Reads } from "./reads.ts";
import type { Sent } from "./sent.ts";
import type { SharedNeeds } from "./shared-state.ts";
import type { StateFeature } from "./state-features.ts";

export interface Reason {
  readonly text: string;
  readonly span: Span;
  /**
   * It is an effect of setup. If the component cannot ship for it, that is a warning and no error.
   * `on others`: only other browser code can see it, so a page that has none needs no script for it.
   */
  readonly effect?: "visible" | "on others";
}

/** A component's tag in a template. */
export interface Usage {
  readonly node: ComponentNode;
  readonly targets: readonly Plan[];
  readonly props: readonly PassedProp[];
}

/** How the parent's browser code treats a tag. Without one, the child is static or an island of its own. */
export interface UsagePlan {
  /** `owned`: the parent starts the child. `transparent`: the child is static, and only the slots are bound. */
  readonly mode: "owned" | "transparent";
  /** The slots that the parent's code binds: whether it may have to create each, and tells when each is filled. */
  readonly slots: ReadonlyMap<string, { readonly creatable: boolean; readonly conditional?: boolean }>;
  /** The props that the child's browser code reads, and whether each can change. */
  readonly props: ReadonlyMap<PassedProp, { readonly live: boolean }>;
}

/** What browser code does with the template. Whatever is not named here exists in the HTML alone. */
export interface Bindings {
  /** The texts and outlets that are bound. */
  readonly nodes: Set<TemplateNode>;
  /** By attribute name. `#content` is the element's HTML or text, `#spread` all that goes with an `l-spread`. */
  readonly attributes: Map<ElementNode, Set<string>>;
  /** A `live` block can change; a `fixed` one only holds something that can. */
  readonly blocks: Map<IfNode | ForNode, "live" | "fixed">;
  readonly usages: Map<ComponentNode, UsagePlan>;
  /** The spreads that may hold listeners. */
  readonly listeners: Set<Attribute>;
  head: boolean;
  /** The expressions and handlers that run in the browser. For a prop, with what the child reads of it. */
  readonly snippets: Map<Snippet, Reads | undefined>;
  readonly rootProps: Set<RootProp>;
}

/** The part of the script that one side runs. */
export interface Slice {
  readonly pieces: Set<Piece>;
  usesThis: boolean;
}

export interface BrowserSlice extends Slice {
  props?: Reads | undefined;
  data?: Reads | undefined;
  /** What the build computes for it. */
  readonly sent: readonly Sent[];
  /** The fixed loops whose rows it computes itself. */
  readonly loops: ReadonlySet<Snippet>;
  /** The paths that it reads whole, with the reason, for `--explain`. */
  readonly published: readonly Published[];
}

export interface Published {
  readonly path: string;
  readonly isProp: boolean;
  readonly whole?: { readonly why: string; readonly span: Span | undefined } | undefined;
}

/** A write of a component to an object that it got as a prop. */
export interface PropChange {
  /** The keys that lead from the props to the object. */
  readonly path: readonly string[];
  readonly key: string;
  readonly deep: boolean;
  readonly when: "setup" | "later";
}

/** What the prerender watches unknown code for, since the plan takes it not to happen. */
export interface Assumptions {
  readonly cells: boolean;
  readonly clock: boolean;
}

/** A variable of setup, or a key of `data`, with the node that declares it. */
export interface FixedValue {
  readonly path: readonly [variable: string, key?: string];
  readonly node: Node;
}

/**
 * What a component's setup and template make use of, on either side. `outside` is anything that outlives one instance:
 * the platform, unseen code, or an object of a module or a parent that it changes.
 */
export type Fact =
  | "cell"
  | "store"
  | "outside"
  | "hook"
  | "updates"
  | "library"
  | "calls library"
  | "hands out state"
  | `prop:${string}`;

export interface Plan extends Conclusions {
  readonly component: LinkedComponent;
  readonly usages: Map<ComponentNode, Usage>;
  readonly rootProps: ReadonlySet<RootProp>;
  readonly roots: ReadonlySet<TemplateNode>;
  /** All that its template and its head evaluate as they are shown. */
  readonly expressions: readonly Expression[];
  facts: ReadonlySet<Fact>;
  /** The expressions that call code with an assignment in it. Only running them tells whether it is reached. */
  writingExpressions: ReadonlySet<Expression>;

  // What its parents ask of it. These only grow.
  owned?: Reason;
  /** Why the browser may have to create it, from the outermost cause. */
  created?: readonly string[];
  readonly liveProps: Set<string>;
  readonly liveSlots: Set<string>;
  /** The live slots that are filled only while a condition of the parent's holds. */
  readonly conditionalSlots: Set<string>;

  // What follows from that, and from its children.
  /** Why it ships wherever it is used; empty if it does not. */
  reasons: Reason[];
  /** Some code changes `data` where the page shows it. */
  reactiveData: boolean;
  /** The props whose objects it shows and changes. */
  readonly changedProps: Set<string>;
  /** Its writes to objects that it got as props, by their JSON. */
  readonly propChanges: Map<string, PropChange>;
  /** The props that its setup calls. */
  readonly calledProps: Set<string>;
  /** The props that cannot be serialized, since it calls them or must share them. */
  readonly sharedProps: Set<string>;
  /** The props that a handler passes its event on to. Given one, it needs browser code; otherwise not. */
  readonly forwardedEvents: Set<string>;
  /** The slots whose content ends up inside an interactive component. */
  readonly enclosedSlots: Set<string>;
  readonly creatableSlots: Set<string>;
  /** The nodes that the browser may show anew at any time, since they are in a slot that a child hides and shows. */
  readonly reshown: Set<TemplateNode>;
  /** The slots whose outlets are among those. */
  readonly reshownSlots: Set<string>;
  /** The slots whose value can change. */
  readonly changingSlots: Set<string>;
  bindings: Bindings;
  browser: BrowserSlice;
  /** The setup of one child may bear on another, so they must start in the order in which they stand. */
  keepsOrder: boolean;
}

/** What is decided once a plan has settled. */
export interface Conclusions {
  /** Where a `load` writes what browser code would have to see. */
  lostWrites: readonly Span[];
  /** The comparisons, searches and clones that may meet a reactive object. */
  readonly meetsProxies: Set<Node>;
  /** By declaration, expression of the template, or expression that is sent. */
  readonly assumptions: Map<object, Assumptions>;
  /** What its deep state needs besides plain objects and arrays. Absent unless that state is private. */
  stateFeatures: readonly StateFeature[] | undefined;
  /** What it needs of any state that is not private, its own or another's. */
  sharedNeeds: SharedNeeds;
  cachesGetters: boolean;
  /** The `i-model`s whose value is never an object. */
  readonly primitiveModels: Set<Snippet>;
  /** The values that `moonc watch` checks for changes. Empty in a build. */
  fixedValues: readonly FixedValue[];
}

export const isInteractive = (plan: Plan): boolean => plan.reasons.length > 0;
export const ships = (plan: Plan): boolean =>
  isInteractive(plan) || plan.owned !== undefined || plan.created !== undefined;

export function noBindings(): Bindings {
  return {
    nodes: new Set(),
    attributes: new Map(),
    blocks: new Map(),
    usages: new Map(),
    listeners: new Set(),
    head: false,
    snippets: new Map(),
    rootProps: new Set(),
  };
}

export function emptySlice(): BrowserSlice {
  return { pieces: new Set(), usesThis: false, sent: [], loops: new Set(), published: [] };
}
