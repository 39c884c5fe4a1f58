// A component that would ship only for an effect of its setup, and cannot, stays HTML. Its author is warned.
import type { ServerChain } from "../modules.ts";
import type { ShipContext } from "./context.ts";
import type { BrowserProblem } from "./browser-problems.ts";
import type { Plan } from "./plan.ts";

export class Stranded {
  readonly paths = new Set<string>();
  readonly #causes = new Map<Plan, ServerChain>();

  /** Strands the components whose effects have led to these problems. Tells whether it found any. */
  addCauses(
    { modules, plans }: ShipContext,
    problems: ReadonlyMap<Plan, readonly BrowserProblem[]>,
    parents: ReadonlyMap<Plan, ReadonlySet<Plan>>,
  ): boolean {
    const known = this.paths.size;
    for (const correction of modules.options.corrections ?? []) {
      if (correction.kind !== "needs Node") continue;
      const plan = [...plans.values()].find(
        ({ component }) => modules.host.displayPath(component.path) === correction.file,
      );
      if (plan) this.#add(plan, correction.chain!);
    }
    for (const [plan, [problem]] of problems) {
      if (!problem) continue;
      const subject = problem.kind === "load" ? `the \`load\` of <${problem.subject}>` : problem.subject;
      const starters = new Set([plan]);
      for (const started of starters) {
        this.#add(started, { subject, steps: problem.steps });
        if (started.owned ?? started.created) for (const parent of parents.get(started) ?? []) starters.add(parent);
      }
    }
    return this.paths.size > known;
  }

  #add(plan: Plan, chain: ServerChain): void {
    const { reasons, component } = plan;
    if (reasons.length === 0 || !reasons.every(({ effect }) => effect) || this.paths.has(component.path)) return;
    this.paths.add(component.path);
    this.#causes.set(plan, chain);
  }

  report(): void {
    for (const [{ component, reasons }, { subject, steps }] of this.#causes) {
      const { span, text } = reasons[0]!;
      component.report(span, "effect_not_shipped", component.name, text, subject, steps);
    }
  }
}
