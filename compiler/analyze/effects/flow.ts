// What the result of each piece of a component depends on, through all the variables and objects in between.
import type { Snippet } from "../../parse/tree.ts";
import type { ComponentModel } from "../script/model.ts";
import type { Effects } from "./component.ts";
import { ANY, type HeapObject, PRIMITIVE, type Value } from "./heap.ts";
import { sharedName } from "./imports.ts";
import { type Location, Locations } from "./locations.ts";
import { type Access, isRead, isWrite, type Summary, summarize, type Unit } from "./trace.ts";
import { type Write, WriteIndex } from "./write-index.ts";

const INHERITED = [
  "varies",
  "browser",
  "unknown",
  "callback",
  "library",
  "store",
  "load",
  "server",
  "secret",
  "id",
] as const;

/** A source that a result depends on, as in taint analysis. One that is also a `Mark` means what the mark means. */
export type Taint =
  | (typeof INHERITED)[number]
  /** It was read from something reactive, or from `data`. */
  | "cell"
  | "data"
  /** Code that setup has started may change it at any time. */
  | "unsettled"
  | `${"prop" | "context" | "module"}:${string}`;

export type Taints = ReadonlySet<Taint>;

/** The names in the taints or marks of one kind. `*` stands for any. */
export function namesIn(set: ReadonlySet<string>, kind: "prop" | "context" | "module" | "provide"): string[] {
  const names: string[] = [];
  if (set.size === 0) return names;
  for (const one of set) if (one[kind.length] === ":" && one.startsWith(kind)) names.push(one.slice(kind.length + 1));
  return names;
}

export const isCell = (object: HeapObject): boolean => object.isCell || object.root.isCell;

/** Whether it comes from `load`, from server-only code or from the parent. */
export function isFromBuild(taints: Taints): boolean {
  return taints.has("load") || taints.has("server") || taints.has("secret") || namesIn(taints, "prop").length > 0;
}

export class Flow {
  readonly effects: Effects;
  readonly writes: WriteIndex;
  /** The units of the component's own file. */
  readonly units: readonly Unit[];
  /** All that can be reached from something reactive, and from `data`. */
  readonly inCells: Value;
  readonly inData: Value;
  readonly #model: ComponentModel;
  readonly #locations: Locations;
  readonly #summaries = new Map<object, Summary>();
  readonly #taints = new Map<Summary, Taints>();
  readonly #reads = new Map<Summary, readonly Location[]>();
  /** The `created` hooks, which run between setup and the first rendering, in the browser alone. */
  readonly #createdHooks: ReadonlySet<Unit | undefined>;
  readonly #observed: (unit: Unit) => readonly Taint[];

  /** `observed` gives the taints that running a unit has shown. */
  constructor(effects: Effects, model: ComponentModel, observed: (unit: Unit) => readonly Taint[]) {
    const { heap, units, setup } = effects;
    const { data } = model.containers;
    this.effects = effects;
    this.#locations = new Locations(heap);
    this.writes = new WriteIndex(this.#locations);
    this.units = units.filter(({ path }) => path === model.parsed.file.path);
    this.inCells = heap.reach(effects.cells);
    this.inData = data?.binding.kind === "data" ? heap.reach(heap.get(setup, data.binding.name)) : PRIMITIVE;
    this.#model = model;
    this.#createdHooks = new Set(model.hooks.created.map((hook) => effects.unitOf(hook)));
    this.#observed = observed;
    for (const unit of units) this.#indexWrites(unit);
    // In order, so that a long chain of declarations needs no deep recursion.
    for (const unit of units) this.taints(unit);
  }

  /** Whether it has to do with a context or a module's objects, through which other components may bear on it. */
  get meetsOthers(): boolean {
    const isShared = ({ object }: Access): boolean => object.origin === "context" || object.sharedAs.length > 0;
    const touchesShared = (unit: Unit): boolean => {
      const { now, later } = this.summary(unit);
      return now.some(isShared) || later.some(isShared);
    };
    const writesModule = this.writes.all.some((write) => this.modulesChangedBy(write).length > 0);
    return this.effects.provided.size > 0 || writesModule || this.effects.units.some(touchesShared);
  }

  #indexWrites(unit: Unit): void {
    const { now, later, inLoad } = this.summary(unit);
    const when = unit.phase === "module" ? "setup" : unit.phase;
    for (const access of now.filter(isWrite)) {
      // A template may not change anything, so unknown code in it is taken not to.
      if (!(when === "render" && access.unlikely)) this.writes.add({ unit, access, when });
    }
    for (const access of later.filter(isWrite)) {
      if (access.type !== "declare" && !(when === "render" && access.unlikely))
        this.writes.add({ unit, access, when: "later" });
    }
    for (const access of inLoad) if (access.type !== "declare") this.writes.add({ unit, access, when: "load" });
  }

  /** Adds a write that a child makes, unless it is known. */
  borrow(write: Write): void {
    const { object, key, type } = write.access;
    const isSame = ({ unit, access, byChild }: Write): boolean =>
      unit === write.unit &&
      byChild === write.byChild &&
      access.object === object &&
      access.key === key &&
      access.type === type;
    if (!this.writes.all.some(isSame)) this.writes.add(write);
  }

  summary(unit: Unit): Summary {
    let summary = this.#summaries.get(unit);
    if (!summary) this.#summaries.set(unit, (summary = summarize([unit.trace])));
    return summary;
  }

  /** What showing an expression involves. For a prop, that is all that the child may read or call. */
  shown(snippet: Snippet): { unit: Unit; summary: Summary } {
    const unit = this.effects.unitOf(snippet)!;
    const calls = this.effects.unitOf(snippet.root as object);
    if (!calls) return { unit, summary: this.summary(unit) };
    let summary = this.#summaries.get(snippet);
    if (!summary) {
      summary = summarize([unit.trace, calls.trace]);
      for (const object of unit.value) summary.now.push({ type: "read all", object, key: ANY });
      this.#summaries.set(snippet, summary);
    }
    return { unit, summary };
  }

  /** The locations that the code reads as it runs. */
  reads(summary: Summary): readonly Location[] {
    let locations = this.#reads.get(summary);
    if (!locations) this.#reads.set(summary, (locations = this.locationsIn(summary.now.filter(isRead))));
    return locations;
  }

  locationsIn(accesses: readonly Access[]): readonly Location[] {
    return this.#locations.ofAll(accesses);
  }

  /** What the result of a unit, or of some of its code, depends on. `order` is when that code runs. */
  taints(unit: Unit, summary = this.summary(unit), order = unit.phase === "later" ? Infinity : unit.order): Taints {
    const known = this.#taints.get(summary);
    if (known) return known;
    const taints = new Set<Taint>();
    if (summary.marks.size > 0) for (const mark of INHERITED) if (summary.marks.has(mark)) taints.add(mark);
    this.#taints.set(summary, taints);
    for (const taint of this.#observed(unit)) taints.add(taint);
    const sources = new Set<Unit>();
    for (const location of this.reads(summary)) {
      this.#addOwnTaints(location, taints);
      for (const write of this.writes.at(location))
        if (this.#isSeen(write, unit, order, taints)) sources.add(write.unit);
    }
    sources.delete(unit);
    for (const source of sources) for (const taint of this.taints(source)) taints.add(taint);
    return taints;
  }

  #addOwnTaints({ object, key, deep }: Location, taints: Set<Taint>): void {
    const { root, origin } = object;
    if (origin === "props") taints.add(`prop:${object.path[0] ?? key}`);
    if (origin === "context") taints.add(`context:${root.name}`);
    if (root.home && !(deep && object.kind === "function")) taints.add(`module:${root.home}`);
    if (isCell(object)) taints.add(object.sharedAs.length > 0 ? "store" : "cell").add("cell");
    if (object === this.effects.setup && key === this.#model.containers.data?.binding.name) taints.add("data");
  }

  /** Whether code that runs at `order` takes on the taints of this write's unit. */
  #isSeen({ unit, access, when, byChild }: Write, reader: Unit, order: number, taints: Set<Taint>): boolean {
    if (byChild) return false;
    const isRendering = reader.phase === "render";
    if (this.#createdHooks.has(unit) && isRendering) taints.add("varies");
    // Which of two expressions comes first is not the same once only one of them runs in the browser.
    const changesOwnObject =
      access.type !== "declare" && access.object.unit !== unit && !this.sharedNames(access).length;
    if (when === "render" && isRendering && changesOwnObject) taints.add("varies");
    if (unit.phase === "later" || unit.order >= order) return false;
    if (when === "later" && !access.unlikely) taints.add("unsettled");
    return when !== "later";
  }

  /** The module variables under which other components can see what an access touches. */
  sharedNames({ object, key }: Pick<Access, "object" | "key">): readonly string[] {
    if (object.kind === "scope" && object.name) return [sharedName(object.name, key)];
    return object.sharedAs;
  }

  /** The module variables that a write changes for other components. */
  modulesChangedBy({ unit, access, when }: Write): readonly string[] {
    const { object, type, unlikely } = access;
    if (type === "declare" || unlikely) return [];
    const isModules = object.root.home !== undefined || (object.kind === "scope" && object.name !== undefined);
    const taints = this.taints(unit);
    return this.sharedNames(access).filter((name) => {
      // Whoever imports a module gets what it does to its own variables as it loads.
      if (unit.phase === "module" && when !== "later" && name.startsWith(sharedName(unit.path, ""))) return false;
      return isModules || taints.has(`module:${name}`);
    });
  }
}
