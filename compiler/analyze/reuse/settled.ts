// Finds the files for which an earlier analysis still holds.
import { Demands, EVERYONE, type MadeDemand } from "../demands.ts";
import type { RouteChain } from "../host.ts";
import type { RecordingHost } from "./inputs.ts";
import type { ProjectMemory } from "./memory.ts";

/** A file is settled while it, all that it depends on, and the demands upon it are as they were. */
export class SettledFiles {
  readonly #memory: ProjectMemory;
  readonly #settled = new Set<string>();
  readonly #dependents = new Map<string, string[]>();

  constructor(memory: ProjectMemory, host: RecordingHost, entries: readonly string[], routes: readonly RouteChain[]) {
    this.#memory = memory;
    const children = new Map(memory.summaries.map((summary) => [summary.path, summary.children]));
    const changed: string[] = [];
    // The walk goes only through unchanged files, so that nothing is read or copied which the site no longer uses.
    const reached = new Set(entries);
    for (const path of reached) {
      const answers = memory.answers[path];
      if (!answers || !host.stillAnswers(path, answers)) {
        if (answers) changed.push(path);
        continue;
      }
      this.#settled.add(path);
      for (const imported of host.importsOf(path)) reached.add(this.#depend(path, imported));
      for (const child of children.get(path) ?? []) {
        this.#depend(path, child.path);
        if (!child.chosen) reached.add(child.path);
      }
    }
    // Where a page may stand, and whether its whitespace shows, depends on its layouts.
    for (const { components } of routes) for (const path of components) this.#depend(components.at(-1)!, path);

    const unreached = Object.keys(memory.answers).filter((path) => !reached.has(path));
    this.unsettle([...changed, ...unreached, ...pagesOfChangedRoutes(memory.routes, routes)]);
  }

  has(path: string): boolean {
    return this.#settled.has(path);
  }

  /** The remembered demands that settled files have made. */
  demands(): MadeDemand[] {
    return this.#memory.demands.filter(([from]) => this.has(from));
  }

  /** The settled files, or `EVERYONE`, of which the other files now ask less than they did. */
  withdrawnFrom(now: Demands): string[] {
    return targetsOfMissing(
      this.#fromUnsettledToSettled(this.#memory.demands),
      new Demands(this.#fromUnsettledToSettled(now)),
    );
  }

  /** The settled files, or `EVERYONE`, of which the other files now ask more than anyone did. */
  addedTo(now: Demands): string[] {
    return targetsOfMissing(this.#fromUnsettledToSettled(now), new Demands(this.#memory.demands));
  }

  /** Marks these files, and all that depend on them, as not settled. */
  unsettle(paths: readonly string[]): void {
    const pending = new Set(paths);
    for (const path of pending) {
      this.#settled.delete(path);
      for (const dependent of this.#dependents.get(path) ?? []) pending.add(dependent);
    }
  }

  #fromUnsettledToSettled(made: Iterable<MadeDemand>): MadeDemand[] {
    return [...made].filter(([from, to]) => !this.has(from) && (to === EVERYONE || this.has(to)));
  }

  #depend(dependent: string, path: string): string {
    if (!this.#dependents.has(path)) this.#dependents.set(path, []);
    this.#dependents.get(path)!.push(dependent);
    return path;
  }
}

function targetsOfMissing(made: readonly MadeDemand[], others: Demands): string[] {
  return made.flatMap(([, to, demand]) => (others.has(to, demand) ? [] : to));
}

function pagesOfChangedRoutes(before: readonly RouteChain[], now: readonly RouteChain[]): string[] {
  const missingFrom = (others: readonly RouteChain[], routes: readonly RouteChain[]): RouteChain[] => {
    const known = new Set(others.map((route) => JSON.stringify(route)));
    return routes.filter((route) => !known.has(JSON.stringify(route)));
  };
  return [...missingFrom(before, now), ...missingFrom(now, before)].flatMap(({ components }) => components.slice(-1));
}
