// What the analysis decides about one component.
import type { Span } from "../../diagnostics/source.ts";
import type { ComponentNode, ElementNode, Expression, ForNode, IfNode, TemplateNode } from "../../parse/tree.ts";
import type { LinkedComponent } from "../components.ts";
import type { Fact } from "../library-facts.ts";
import type { PassedProp, RootProp } from "../passed-props.ts";
import type { Piece } from "../script/model.ts";
import type { Reads } from "./reads.ts";

export interface Reason {
  readonly text: string;
  readonly span: Span;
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
  /** The slots that the parent's code binds, and whether it may have to create each. */
  readonly slots: ReadonlyMap<string, { readonly creatable: boolean }>;
  /** The props that the child's browser code reads, and whether each can change. */
  readonly props: ReadonlyMap<PassedProp, { readonly live: boolean }>;
}

/** What browser code does with the template. Whatever is not named here exists in the HTML alone. */
export interface Bindings {
  /** Texts and outlets. */
  readonly nodes: Set<TemplateNode>;
  /** By attribute name. `#content` is the element's HTML or text, `#spread` all that goes with an `l-spread`. */
  readonly attributes: Map<ElementNode, Set<string>>;
  /** A `live` block can change; a `fixed` one only holds something that can. */
  readonly blocks: Map<IfNode | ForNode, "live" | "fixed">;
  readonly usages: Map<ComponentNode, UsagePlan>;
  head: boolean;
}

/** The part of the script that one side runs. */
export interface Slice {
  readonly pieces: Set<Piece>;
  props?: Reads;
  data?: Reads;
  /** By the load's index. */
  loads?: Reads;
  usesThis: boolean;
}

export interface Plan {
  readonly component: LinkedComponent;
  readonly usages: Map<ComponentNode, Usage>;
  readonly rootProps: ReadonlySet<RootProp>;
  readonly roots: ReadonlySet<TemplateNode>;
  /** Grows as children turn out to change what they are passed. */
  readonly writtenData: Set<string>;
  readonly changedProps: ReadonlySet<string>;
  readonly writingExpressions: ReadonlySet<Expression>;
  /** Of its setup and its template together. */
  readonly facts: ReadonlySet<Fact>;

  // What its parents ask of it. These only grow.
  owned?: Reason;
  /** Why the browser may have to create it, from the outermost cause. */
  created?: readonly string[];
  readonly liveProps: Set<string>;
  readonly liveSlots: Set<string>;

  // What follows from that, and from its children.
  /** Why it ships wherever it is used; empty if it does not. */
  reasons: Reason[];
  /** The props that cannot be serialized, since it calls them or must share them. */
  readonly sharedProps: Set<string>;
  /** The props that a handler passes its event on to. Given one, it needs browser code; otherwise not. */
  readonly forwardedEvents: Set<string>;
  /** The slots whose content ends up inside an interactive component. */
  readonly enclosedSlots: Set<string>;
  readonly creatableSlots: Set<string>;
  bindings: Bindings;
  browser: Slice;
}

export const isInteractive = (plan: Plan): boolean => plan.reasons.length > 0;
export const ships = (plan: Plan): boolean =>
  isInteractive(plan) || plan.owned !== undefined || plan.created !== undefined;

export function noBindings(): Bindings {
  return { nodes: new Set(), attributes: new Map(), blocks: new Map(), usages: new Map(), head: false };
}
