// Each edit plans all of a page's components anew, and most plans come out as they were. Seeing that is much quicker
// than making their code again.
import type { PlannedComponent, Project } from "../../analyze/project.ts";

export class PlanStamps {
  readonly #stamps = new WeakMap<PlannedComponent, symbol>();

  /** A token for a component's plan. Components with the same stamp have the same code. */
  of(component: PlannedComponent): symbol {
    if (!this.#stamps.has(component)) this.#stamps.set(component, Symbol());
    return this.#stamps.get(component)!;
  }

  /** Gives each component whose plan is unchanged its old stamp. Returns the paths of those components. */
  carryOver(before: Project, after: Project): Set<string> {
    const settingsOf = ({ options: { base, callables, components } }: Project): string =>
      JSON.stringify([base, callables, components]);
    if (settingsOf(before) !== settingsOf(after)) return new Set();

    const owners = new Map<unknown, string>();
    for (const { path, plan } of [before, after].flatMap(plannedIn)) {
      owners.set(plan, path).set(plan.component, path);
    }
    const alike = new Map<string, Set<string>>();
    for (const component of plannedIn(after)) {
      const { path } = component;
      const comparison = new Comparison(path, owners);
      const earlier = before.components.has(path) ? before.planned(path) : undefined;
      if (earlier?.model === component.model && comparison.equal(earlier, component))
        alike.set(path, comparison.others);
    }
    // A component's code may depend on the plans that its own refers to.
    for (let size = -1; size !== alike.size;) {
      size = alike.size;
      for (const [path, others] of alike) if (![...others].every((other) => alike.has(other))) alike.delete(path);
    }
    for (const path of alike.keys()) this.#stamps.set(after.planned(path), this.of(before.planned(path)));
    return new Set(alike.keys());
  }
}

function plannedIn(project: Project): PlannedComponent[] {
  return [...project.components.keys()].map((path) => project.planned(path));
}

/**
 * Compares two plans by structure, without knowing their fields, so that it stays right as the analysis grows. What is
 * cached by file compares by identity.
 */
class Comparison {
  /** The paths of the other components that were met, and not looked into. */
  readonly others = new Set<string>();
  readonly #path: string;
  readonly #owners: ReadonlyMap<unknown, string>;
  readonly #paired = new Map<object, object>();

  constructor(path: string, owners: ReadonlyMap<unknown, string>) {
    this.#path = path;
    this.#owners = owners;
  }

  equal(a: unknown, b: unknown): boolean {
    // The only functions are those that report problems.
    if (a === b || (typeof a === "function" && typeof b === "function")) return true;
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
    const owner = this.#owners.get(a);
    if (owner !== this.#owners.get(b)) return false;
    if (owner !== undefined && owner !== this.#path) {
      this.others.add(owner);
      return true;
    }
    if (this.#paired.get(a) === b) return true;
    this.#paired.set(a, b);

    const left = partsOf(a);
    const right = partsOf(b);
    if (a.constructor !== b.constructor || !left || left.length !== right?.length) return false;
    return left.every((part, index) => this.equal(part, right[index]));
  }
}

/** The values to compare inside an object; `undefined` for an instance of a class, which may have private fields. */
function partsOf(value: object): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  return value.constructor === Object ? [...Object.keys(value), ...Object.values(value)] : undefined;
}
