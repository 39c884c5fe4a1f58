// Weighs one attempt at the browser's code: what it reads, whether all that it counts on can be sent, and which other
// parts of setup it depends on.
import type { Node } from "oxc-parser";
import { spanIn } from "../../syntax/snippets.ts";
import { type Flow, isCell, type Taints } from "../effects/flow.ts";
import { ANY, type HeapObject, PRIMITIVE, type Value, valueOf } from "../effects/heap.ts";
import { type Access, isRead, isWrite, type Summary, summarize, type Unit } from "../effects/trace.ts";
import type { Location } from "../effects/locations.ts";
import type { Write } from "../effects/write-index.ts";
import type { Binding, Piece } from "../script/model.ts";
import type { BrowserCode } from "./browser-code.ts";
import { BrowserReads } from "./browser-reads.ts";
import { flowOf, overlaps, type ShipContext } from "./context.ts";
import { type Cut, isFixed } from "./cuts.ts";
import { changesLater } from "./liveness.ts";
import type { Plan } from "./plan.ts";
import type { SentValue } from "./sent.ts";

/** A value that is to be sent. */
export interface Parcel {
  readonly sent: SentValue;
  readonly value: Value;
  /** The order of the unit before or in which it is taken. */
  readonly takenAt: number;
  readonly objects: Value;
}

export class Payload {
  readonly reads: BrowserReads;
  /** All that the browser does. */
  readonly summary: Summary;
  readonly parcels: Parcel[] = [];
  /** The expressions and variables that cannot be sent after all. */
  readonly refused: (Node | Binding)[] = [];
  readonly #context: ShipContext;
  readonly #plan: Plan;
  readonly #flow: Flow;
  readonly #code: BrowserCode;
  readonly #pieces: ReadonlyMap<Unit, Piece>;
  readonly #summaries = new Map<Unit, Summary>();
  /** The objects that the browser makes itself. */
  readonly #made = new Set<HeapObject>();
  readonly #locations: readonly Location[];

  constructor(context: ShipContext, plan: Plan, code: BrowserCode, pieces: ReadonlyMap<Unit, Piece>) {
    const flow = flowOf(context, plan);
    this.#context = context;
    this.#plan = plan;
    this.#flow = flow;
    this.#code = code;
    this.#pieces = pieces;
    this.reads = new BrowserReads(flow.effects.heap);
    this.summary = summarize([]);
    for (const unit of code.running) this.#addUnit(unit);
    this.#addChildren();
    this.#locations = flow.locationsIn(this.summary.now.filter(isRead));
    this.#addParcels();
  }

  #addUnit(unit: Unit): void {
    const { cuts } = this.#code;
    const summary = cuts.size > 0 ? summarize([unit.trace], (node) => cuts.has(node)) : this.#flow.summary(unit);
    this.#summaries.set(unit, summary);
    for (const access of [...summary.now, ...summary.later]) this.#add(access, unit);
  }

  #add(access: Access, unit: Unit | undefined): void {
    this.summary.now.push(access);
    this.reads.add(access, unit?.span);
    if (access.type === "create") this.#made.add(access.object);
  }

  #addChildren(): void {
    const { snippets, rootProps } = this.#plan.bindings;
    const { props, unitOf } = this.#flow.effects;
    for (const [snippet, reads] of snippets) {
      const unit = unitOf(snippet);
      if (!reads || !unit) continue;
      for (const access of this.reads.accessesOf(unit.value, reads)) this.#add(access, unit);
    }
    for (const key of rootProps)
      for (const access of this.reads.accessesOf(valueOf(props), { [key]: true })) this.#add(access, undefined);
  }

  /** The first part of setup that passes the test as it runs in the browser. */
  #firstUse(test: (summary: Summary) => boolean): Unit | undefined {
    const users = [...this.#summaries].flatMap(([unit, summary]) =>
      unit.phase === "setup" && test(summary) ? unit : [],
    );
    return users.sort((a, b) => a.order - b.order)[0];
  }

  #addParcels(): void {
    const { setup, resultOf, heap } = this.#flow.effects;
    const { script } = this.#plan.component.model.parsed;
    const add = (sent: SentValue, value: Value, user: Unit | undefined, made?: Value): Parcel => {
      const parcel = { sent, value, takenAt: user?.order ?? Infinity, objects: this.reads.objectsIn(value, made) };
      sent.before = user && this.#pieces.get(user);
      this.parcels.push(parcel);
      return parcel;
    };
    for (const load of this.#code.loads) {
      const sent = { kind: "load", load, span: spanIn(script!, load.call), index: 0, reads: true } as const;
      const user = [...this.#pieces].find(([, piece]) => piece.links.some(({ binding }) => binding?.load === load));
      add({ ...sent }, valueOf(resultOf(load.call)), user?.[0]);
    }
    const checks: (() => void)[] = [];
    for (const binding of this.#code.variables) {
      const declaration = binding.declarations[0]!;
      const unit = this.#flow.effects.unitOf(declaration)!;
      const user = this.#firstUse(({ now }) => now.some(({ object, key }) => object === setup && key === binding.name));
      const sent = { kind: "variable", binding, span: declaration.span, index: 0, reads: true } as const;
      const early = setup.fields.get(binding.name)?.early ?? PRIMITIVE;
      const parcel = { ...add({ ...sent }, early, user), value: heap.get(setup, binding.name) };
      this.parcels[this.parcels.length - 1] = parcel;
      const isContainer = binding.kind !== "value";
      if (
        this.#code.running.has(unit) ||
        !this.#canCopy(parcel, this.#taintsOfVariable(unit, binding, parcel), isContainer ? early : PRIMITIVE)
      )
        this.refused.push(binding);
    }
    for (const cut of this.#code.cuts.values()) {
      const { node, inPlace } = cut.sent;
      const parcel = add(
        cut.sent,
        cut.value,
        inPlace ? cut.unit : this.#firstUse(({ nodes }) => nodes.has(node)),
        cut.made,
      );
      checks.push(() => {
        if (!this.#canCopy(parcel, cut.taints, PRIMITIVE) || !this.#isInTime(cut, parcel)) this.refused.push(node);
      });
    }
    for (const check of checks) check();
  }

  /** Those of its declaration, and of the parts of setup that assign to it or fill it. */
  #taintsOfVariable(declaration: Unit, { name }: Binding, { objects }: Parcel): Taints {
    const flow = this.#flow;
    const own = [...objects].filter((object) => object.unit === declaration && object.kind !== "external");
    const locations = [{ object: flow.effects.setup, key: name }, ...own.map((object) => ({ object, key: ANY }))];
    const writes = locations.flatMap((location) => flow.writes.at({ ...location, deep: false }));
    const fillers = writes.flatMap(({ unit, when }) => (when === "setup" && !this.#code.running.has(unit) ? unit : []));
    return new Set([declaration, ...fillers].flatMap((unit) => [...flow.taints(unit)]));
  }

  /** Whether copies can stand for these objects. `containers`: the state or `data`, which the browser makes reactive. */
  #canCopy({ objects }: Parcel, taints: Taints, containers: Value): boolean {
    const flow = this.#flow;
    const plan = this.#plan;
    const isThroughProxy = (object: HeapObject): boolean =>
      (taints.has("cell") && flow.inCells.has(object)) ||
      (taints.has("data") && plan.reactiveData && flow.inData.has(object)) ||
      (object.origin === "props" && plan.changedProps.has(object.path[0]!));
    return [...objects].every((object) => {
      const { kind, origin, root } = object;
      if (kind === "platform") return true;
      if (origin === "module") return !overlaps(object.sharedAs, this.#context.announced["module written"]);
      const isData = kind !== "function" && !root.isTransient && !this.reads.isCalled(object);
      // The browser has these objects itself, and a copy would not be the same object.
      const isOthers =
        origin === "props" ? !!plan.owned : ["context", "callback", "package", "server"].includes(origin!);
      if (!isData || isOthers || root.home !== undefined || this.#made.has(root)) return false;
      if (isCell(object) && !containers.has(root) && !containers.has(object)) return false;
      return !isThroughProxy(object) || !changesLater(this.#context, flow, { object, key: ANY, deep: false });
    });
  }

  /** Whether the expression, taken at its time, sees and leaves all that it would in the browser. */
  #isInTime({ summary, made, unit, sent }: Cut, { takenAt }: Parcel): boolean {
    const flow = this.#flow;
    const own = new Set(summary.now);
    const comesTooLate = (write: Write): boolean => {
      if (own.has(write.access) || (write.when !== "setup" && write.when !== "load") || write.unit.phase !== "setup")
        return false;
      return sent.inPlace
        ? write.unit === unit && write.access.type !== "declare" && write.when === "setup"
        : write.unit.order >= takenAt;
    };
    const reads = flow.reads(summary).filter(({ object }) => !made.has(object.root));
    if (reads.some((location) => flow.writes.at(location).some(comesTooLate))) return false;
    if (!sent.inPlace || !summary.now.some((access) => isWrite(access) && !made.has(access.object.root))) return true;
    const isLost = (location: Location): boolean =>
      flow.writes.at(location).some(({ access }) => own.has(access)) &&
      !made.has(location.object.root) &&
      this.#isThereBefore(location, unit.order, sent);
    return !this.#locations.some(isLost);
  }

  /** Whether the browser has the object or the variable before the unit of this order is over. */
  #isThereBefore({ object, key }: Location, order: number, except?: SentValue): boolean {
    const { root, origin } = object;
    const { setup, props } = this.#flow.effects;
    const isTaken = (parcel: Parcel): boolean => parcel.sent !== except && parcel.takenAt <= order;
    if (object === setup) {
      const parcel = this.parcels.find(({ sent }) => sent.kind === "variable" && sent.binding.name === key);
      return !parcel || isTaken(parcel);
    }
    if (origin === "props") {
      if (this.#plan.owned || (this.reads.touches(props) && this.reads.objectsIn(valueOf(props)).has(object)))
        return true;
    } else if (root.unit === undefined ? origin !== "load" : root.home !== undefined || this.#made.has(root)) {
      return true;
    }
    return this.parcels.some((parcel) => isTaken(parcel) && parcel.objects.has(object));
  }

  /** The writes of setup that the browser would see, and that neither run there nor are part of a sent value. */
  missingWrites(): Set<Write> {
    const flow = this.#flow;
    const missing = new Set<Write>();
    for (const location of this.#locations) {
      for (const write of flow.writes.at(location)) {
        const { unit, when, access, byChild } = write;
        if (byChild || unit.phase === "render" || unit.phase === "later" || access.type === "declare") continue;
        if (when !== "load" && this.#code.running.has(unit)) continue;
        const taints = flow.taints(unit);
        const staysAtBuild = when === "load" || taints.has("secret") || flow.summary(unit).marks.has("server");
        if (access.unlikely && (staysAtBuild || when === "later")) continue;
        const isBuildsToMake = when === "load" || (when === "setup" && isFixed(this.#context, this.#plan, taints));
        if (!isBuildsToMake || this.#isThereBefore(location, unit.order)) missing.add(write);
      }
    }
    return missing;
  }
}
