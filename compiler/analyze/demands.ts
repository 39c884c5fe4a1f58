// A component's plan depends on its file, on what that imports, and on the demands listed here: on nothing else.
// A pass that lets a parent, a route or a stranger bear on a plan in another way breaks the reuse of earlier builds.

/** What a component tells everyone about a context, or about a variable of a module. */
export const ANNOUNCEMENTS = [
  /** Browser code uses it. */
  "context injected",
  "module used",
  /** Some code changes it. */
  "context written",
  "module written",
  /** A handler, a timer or the like does. */
  "module written later",
  /** The component that provides it changes it. */
  "context written by provider",
  /** It holds a function that changes something. */
  "context acts",
  "module acts",
  /** It holds something reactive. */
  "context changing",
  "module holds cell",
] as const;
export type Announcement = (typeof ANNOUNCEMENTS)[number];

type NamedDemand =
  "export" | "root" | "liveProps" | "liveSlots" | "conditionalSlots" | "slotReads" | "escapes" | "keeps" | Announcement;
export type Demand =
  "owned" | "created" | "reshown" | "rest" | "whitespace" | "static slots" | `${NamedDemand}:${string}`;

/** Stands for every component. */
export const EVERYONE = "";

export type MadeDemand = readonly [from: string, to: string, demand: Demand];

const OF_FILE_ALONE: readonly NamedDemand[] = [
  "export",
  "escapes",
  "keeps",
  "module written",
  "module written later",
  "context acts",
  "module acts",
  "module holds cell",
];

/**
 * Whether a demand depends only on the file that makes it. The others also depend on what is demanded of that file or
 * its children.
 */
export function followsFromFileAlone(demand: Demand): boolean {
  return OF_FILE_ALONE.some((kind) => demand.startsWith(`${kind}:`));
}

export class Demands {
  readonly #byTarget = new Map<string, Map<Demand, Set<string>>>();

  constructor(earlier: Iterable<MadeDemand> = []) {
    for (const [from, to, demand] of earlier) this.add(from, to, demand);
  }

  /** Adds a demand, and returns whether it is new to its target. `from` and `to` are paths. */
  add(from: string, to: string, demand: Demand): boolean {
    const demands = this.#byTarget.get(to) ?? new Map<Demand, Set<string>>();
    const makers = demands.get(demand);
    this.#byTarget.set(to, demands.set(demand, (makers ?? new Set<string>()).add(from)));
    return makers === undefined;
  }

  has(to: string, demand: Demand): boolean {
    return this.#byTarget.get(to)?.has(demand) ?? false;
  }

  /**
   * The names in the demands of one kind, sorted, so that the order in which they were made does not show in the
   * output.
   */
  named(to: string, kind: NamedDemand): string[] {
    const demands = [...(this.#byTarget.get(to)?.keys() ?? [])];
    return demands.flatMap((demand) => (demand.startsWith(`${kind}:`) ? demand.slice(kind.length + 1) : [])).sort();
  }

  *[Symbol.iterator](): Iterator<MadeDemand> {
    for (const [to, demands] of this.#byTarget)
      for (const [demand, makers] of demands) for (const from of makers) yield [from, to, demand];
  }
}
