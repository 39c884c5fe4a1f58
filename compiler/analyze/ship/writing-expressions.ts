import type { Expression } from "../../parse/tree.ts";
import type { LinkedComponent } from "../components.ts";
import { allNodes, renderedExpressions } from "../template-walk.ts";
import type { FactFinder } from "./facts.ts";

const CALLABLE: readonly unknown[] = ["function", "value", "import", "this"];

/** The template expressions that call code with an assignment in it. Only running them tells whether it is reached. */
export function writingExpressions(component: LinkedComponent, finder: FactFinder): Set<Expression> {
  const mayWrite = (expression: Expression): boolean => {
    const { links } = component.model.templateUses.get(expression)!;
    const calls = links.filter(
      ({ use, binding }) => (use === "call" || use === "mutate") && CALLABLE.includes(binding?.kind),
    );
    // The target of an `i-model` must stay something that can be assigned to.
    if (calls.length === 0 || links.some(({ use }) => use === "write")) return false;
    return finder.ofLinks(component, calls).has("writes");
  };
  return new Set(
    allNodes([...component.template, ...component.head])
      .flatMap(renderedExpressions)
      .filter(mayWrite),
  );
}
