// The state of the abstract interpreter, which runs a component's code on heap objects in place of values.
// It takes every branch, and runs each function once for each place that calls it.
import type { Node } from "oxc-parser";
import type { ModuleGraph } from "../modules.ts";
import type { ComponentModel } from "../script/model.ts";
import { ANY, Heap, HeapObject, type Kind, type Origin, PRIMITIVE, type Value } from "./heap.ts";
import type { Scope } from "./scope.ts";
import { type Access, type Mark, type Timing, Trace, type Unit } from "./trace.ts";

/** One run of a function or of a unit. It lasts over the passes, and so do the objects that it makes. */
export interface Activation {
  readonly objects: Map<string, HeapObject>;
  /** The call that started it. */
  readonly site: Node | undefined;
  trace: Trace;
  ranInPass: number;
}

/** How the code around a call treats its result. */
export interface ResultUse {
  readonly ignored: boolean;
  readonly awaited: boolean;
}

export const USED: ResultUse = { ignored: false, awaited: false };
export const IGNORED: ResultUse = { ignored: true, awaited: false };

/** Where the interpreter is. */
export interface InterpreterState {
  unit: Unit;
  activation: Activation;
  scope: Scope;
  trace: Trace;
  /** What the caller does with the result of the current function. */
  resultUse: ResultUse;
  /** Whether the code is part of the operand of an `await`. */
  awaited: boolean;
  /** The functions that are running, outermost first. */
  stack: readonly Node[];
}

/** The two values that meet in an `===` or in a search of a list, or the one that is cloned. */
export type Comparison = readonly [Value, Value?];

/** An expression of the component's file, or the name of a variable of its setup. */
export type StandInKey = Node | string;

const MAX_STEPS = 300_000;
const MAX_VISITS = { exact: 500_000, coarse: 5_000_000 };

export class Machine {
  readonly heap = new Heap();
  readonly modules: ModuleGraph;
  readonly model: ComponentModel;
  /** These are not run. Each gives data of its own. */
  readonly standIns: ReadonlySet<StandInKey>;
  /** All of a unit's calls of one function count as one. That is less exact, and makes far fewer objects. */
  readonly isCoarse: boolean;
  /** Stands for every object of the browser and of Node. */
  readonly platform = new HeapObject("platform", undefined);
  /** Is part of the value of each promise, beside what that resolves to. */
  readonly promise = new HeapObject("object", undefined);
  /** Holds all that is thrown. */
  readonly thrown = new HeapObject("scope", undefined);
  /** The objects whose fields are reactive. */
  readonly cells = new Set<HeapObject>();
  /** The identifiers that stand at the start of a call, as `db` does in `db.users.all()`. */
  readonly calledNames = new Set<Node>();
  /** The built-in functions that unknown code is taken to be calling just now. */
  readonly guessed = new Set<HeapObject>();
  /** The number of expressions evaluated so far. */
  steps = 0;
  isAssumingTheWorst = false;
  at!: InterpreterState;
  /** The scope of the component's setup. */
  setupScope!: Scope;
  /** The scope of each module that has run in this pass, by path. */
  readonly moduleScopes = new Map<string, Scope>();

  // What the current pass has found.
  units: Unit[] = [];
  /** The traces of each expression in the component's own file, if values may be sent in their place. */
  expressions: Map<Node, Trace[]> | undefined;
  comparisons = new Map<Node, Comparison[]>();
  /** The values that are provided, by context. */
  provided = new Map<string, Value[]>();

  readonly #names = new Map<Node, ReadonlySet<string>>();
  readonly #standInObjects = new Map<StandInKey, HeapObject>();
  readonly #singletons = new Map<unknown, HeapObject>();
  readonly #units = new Map<object, { unit: Unit; activation: Activation }>();

  constructor(modules: ModuleGraph, model: ComponentModel, standIns: ReadonlySet<StandInKey>, isCoarse: boolean) {
    this.isCoarse = isCoarse;
    this.standIns = standIns;
    this.modules = modules;
    this.model = model;
    this.promise.isTransient = true;
  }

  /** Whether it has done as much work as one component is given. It then follows no more calls. */
  get isExhausted(): boolean {
    return this.steps > MAX_STEPS || this.heap.visits > MAX_VISITS[this.isCoarse ? "coarse" : "exact"];
  }

  startPass(tracesExpressions: boolean): void {
    this.heap.pass++;
    this.heap.isLate = this.heap.pass > 2;
    this.heap.isStale = false;
    this.units = [];
    this.moduleScopes.clear();
    this.expressions = tracesExpressions ? new Map() : undefined;
    this.comparisons = new Map();
    this.provided = new Map();
  }

  unitOf(key: object): Unit | undefined {
    return this.#units.get(key)?.unit;
  }

  /** Runs the unit that `key` names, unless this pass has done so. */
  runUnit(key: object, about: Pick<Unit, "phase" | "span" | "sharedAs">, scope: Scope, run: () => Value | void): Unit {
    let known = this.#units.get(key);
    if (!known) {
      const activation = newActivation(undefined);
      const { trace } = activation;
      const unit = {
        phase: about.phase,
        span: about.span,
        sharedAs: about.sharedAs,
        key,
        id: this.#units.size,
        path: scope.source.path,
        order: 0,
        trace,
        value: PRIMITIVE,
        activationCounts: new Map(),
      };
      this.#units.set(key, (known = { unit, activation }));
    }
    const { unit, activation } = known;
    if (activation.ranInPass === this.heap.pass) return unit;
    activation.ranInPass = this.heap.pass;
    unit.trace = new Trace();
    const position = { unit, activation, scope, trace: unit.trace, resultUse: USED, awaited: false, stack: [] };
    const { isInSetup } = this.heap;
    this.heap.isInSetup = unit.phase === "module" || unit.phase === "setup";
    const outer = this.at;
    this.at = position;
    unit.value = run() ?? PRIMITIVE;
    this.at = outer;
    this.heap.isInSetup = isInSetup;
    unit.order = this.units.push(unit);
    return unit;
  }

  within<Result>(changes: Partial<InterpreterState>, run: () => Result): Result {
    const outer = this.at;
    this.at = { ...outer, ...changes };
    const result = run();
    this.at = outer;
    return result;
  }

  /** Runs code that does not run with the code around it, or not only then. */
  timed<Result>(timings: readonly Timing[], run: () => Result): Result {
    const trace = new Trace();
    for (const timing of timings) this.at.trace.links.push({ timing, trace });
    return this.within({ trace }, run);
  }

  record(type: Access["type"], object: HeapObject, key = ANY, details?: Pick<Access, "unlikely" | "why">): void {
    this.at.trace.accesses.push({
      type,
      object,
      key,
      unlikely: details?.unlikely,
      why: details?.why,
    });
  }

  mark(...marks: Mark[]): void {
    this.at.trace.marks.push(...marks);
  }

  /** The object that `node` makes in the current activation. `role` tells several of one node apart. */
  allocate(kind: Kind, node: Node, role = "", activation = this.at.activation): HeapObject {
    const { unit } = this.at;
    const key = `${node.start} ${node.end} ${kind} ${role}`;
    let object = activation.objects.get(key);
    if (!object) {
      activation.objects.set(key, (object = new HeapObject(kind, unit)));
      object.home = unit.sharedAs;
      if (unit.sharedAs) object.sharedAs = [unit.sharedAs];
    }
    this.record("create", object);
    return object;
  }

  allocateExternal(origin: Origin, node: Node, role = ""): HeapObject {
    // The results of unknown code may all hold each other, so a unit has only one for each place.
    const isMerged = origin === "unknown" || origin === "callback";
    const activation = isMerged ? this.#units.get(this.at.unit.key)!.activation : undefined;
    const object = this.allocate(
      "external",
      node,
      origin + role + (isMerged ? this.at.scope.source.path : ""),
      activation,
    );
    object.origin = origin;
    return object;
  }

  /** An object that no code of the component makes, such as a global or the exports of a package. */
  singleton(key: unknown, kind: Kind, details: Partial<HeapObject> = {}): HeapObject {
    let object = this.#singletons.get(key);
    if (!object) this.#singletons.set(key, (object = Object.assign(new HeapObject(kind, undefined), details)));
    return object;
  }

  standIn(key: StandInKey): HeapObject {
    if (!this.#standInObjects.has(key))
      this.#standInObjects.set(key, Object.assign(new HeapObject("external", undefined), { origin: "data" as const }));
    return this.#standInObjects.get(key)!;
  }

  /** The names that a scope declares, which are found only once. */
  namesOf(node: Node, find: () => string[]): ReadonlySet<string> {
    let names = this.#names.get(node);
    if (!names) this.#names.set(node, (names = new Set(find())));
    return names;
  }

  compare(node: Node, comparison: Comparison): void {
    if (this.at.scope.source.links) append(this.comparisons, node, comparison);
  }
}

export function newActivation(site: Node | undefined): Activation {
  return { objects: new Map(), site, trace: new Trace(), ranInPass: 0 };
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
