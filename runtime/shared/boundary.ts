import type { Owner } from "../reactive/owner.ts";

/** What the children of an `<ErrorBoundary>` threw while the page was rendered. */
export interface PrerenderFailure {
  readonly error: unknown;
  /** The fallback has asked for it, so the browser must be told its message. */
  read?: boolean;
}

/** A context, which each boundary sets for itself. */
export const prerenderFailure: { readonly default: PrerenderFailure | undefined } = { default: undefined };

/** Starts the comment, first in a boundary's frame, that holds the message as JSON. */
export const FAILURE_MARK = "failed:";

export function withFailure<T extends Owner>(outer: T, failure: PrerenderFailure | undefined): T {
  return { ...outer, context_: new Map(outer.context_).set(prerenderFailure, failure) };
}
