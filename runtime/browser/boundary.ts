import { runWith } from "../reactive/graph.ts";
import { createOwner, owner } from "../reactive/owner.ts";
import { FAILURE_MARK, withFailure } from "../shared/boundary.ts";
import type { Component } from "./frame.ts";

/** Goes around `<ErrorBoundary>`, to tell it of a failure at build time. */
export function errorBoundary(component: Component): Component {
  return (frame, ...rest) => {
    const mark = frame.first_?.nextSibling?.nodeValue;
    const failure = mark?.startsWith(FAILURE_MARK)
      ? { error: JSON.parse(mark.slice(FAILURE_MARK.length)) as string }
      : undefined;
    return runWith(withFailure(owner ?? createOwner(), failure), () => component(frame, ...rest));
  };
}
