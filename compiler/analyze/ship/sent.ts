// The values that the build computes for a component's browser code, and sends in its payload.
import type { Node } from "oxc-parser";
import type { Span } from "../../diagnostics/source.ts";
import type { Branch, ForNode, Snippet } from "../../parse/tree.ts";
import type { Binding, Link, Load, Piece } from "../script/model.ts";
import type { Reads } from "./reads.ts";

/** A row of a fixed loop, or a branch of a fixed `l-if`. What it needs is sent only if it is rendered. */
export type FixedView = ForNode | Branch;

interface Position {
  /** The fixed loop that has one for each row; absent for the component's own. */
  readonly loop?: ForNode | undefined;
  /** Among those of its loop, or of the component. */
  index: number;
}

interface ComputedValue extends Position {
  /** In the file. */
  readonly span: Span;
  reads: Reads;
  /** It is taken before this part of setup runs; without it, at the end of setup or as its view begins. */
  before?: Piece | undefined;
}

export interface SentVariable extends ComputedValue {
  readonly kind: "variable";
  readonly binding: Binding;
}

export interface SentExpression extends ComputedValue {
  readonly kind: "expression";
  readonly snippet: Snippet;
  readonly node: Node;
  /** Those within it. */
  readonly links: readonly Link[];
  /** Setup comes by it exactly once, and it is taken there. Any other is computed apart, ahead of its use. */
  readonly inPlace: boolean;
  /** It calls unknown code and does not wait, so the prerender can watch it. */
  readonly runsUnknownCode: boolean;
  /** Only its truth is needed. */
  readonly isTest: boolean;
  /** As in `{ name }`. */
  readonly shorthand: boolean;
  readonly view?: FixedView | undefined;
}

/** The result of a `load` of which nothing could be computed at build time. */
export interface SentLoad extends ComputedValue {
  readonly kind: "load";
  readonly load: Load;
}

/** The ids that a part of setup draws. */
export interface SentIds extends Position {
  readonly kind: "ids";
  readonly piece: Piece;
}

/** Holds the values of each row of a fixed loop. */
export interface SentRows extends Position {
  readonly kind: "rows";
  readonly rowsOf: ForNode;
}

export type SentValue = SentVariable | SentExpression | SentLoad;
export type Sent = SentValue | SentIds | SentRows;
