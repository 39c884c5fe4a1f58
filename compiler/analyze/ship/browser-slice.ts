// What a component's browser module holds, and what the build sends to it.
import type { Node } from "oxc-parser";
import type { ForNode } from "../../parse/tree.ts";
import { ANY, valueOf } from "../effects/heap.ts";
import type { Unit } from "../effects/trace.ts";
import type { Write } from "../effects/write-index.ts";
import { type Binding, type Declaration, HOOK_NAMES, type Piece } from "../script/model.ts";
import { allNodes } from "../template-walk.ts";
import { announceUses } from "./announcements.ts";
import { BindingPlanner } from "./bindings.ts";
import { BrowserCode, type Need } from "./browser-code.ts";
import { demandCreation, flowOf, type ShipContext } from "./context.ts";
import { serverOnlyNeeds } from "./browser-problems.ts";
import { Payload } from "./payload.ts";
import { type Plan, ships } from "./plan.ts";
import { describePayload } from "./published.ts";
import type { Reads } from "./reads.ts";
import { separateReads } from "./separate-reads.ts";
import type { Sent } from "./sent.ts";
import { importEffectOf, mustRun, setupPieces, unitsLoadedBy } from "./setup-effects.ts";
import { Slicer } from "./slicer.ts";
import { demandSlotReads } from "./slot-reads.ts";

/** What the slice leaves for the diagnostics. */
export interface SliceFindings {
  readonly needs: readonly Need[];
  /** The writes inside `load` that browser code would have to see. */
  readonly lostWrites: readonly Write[];
}

/** Sets the plan's `bindings` and `browser`. */
export function sliceForBrowser(context: ShipContext, plan: Plan): SliceFindings | undefined {
  if (!ships(plan) && plan.component.sharedExports.size === 0) return undefined;
  if (ships(plan)) plan.bindings = new BindingPlanner(context, plan).bindings;
  const pieces = setupPieces(context, plan);
  // What cannot be sent is refused, and the next attempt sends what that was made from.
  const refused = new Set<Node | Binding>();
  for (;;) {
    const code = new BrowserCode(context, plan, refused);
    needRoots(context, plan, code, pieces);
    const { payload, lostWrites } = needWriters(context, plan, code, pieces);
    if (payload.refused.length === 0) {
      storeInPlan(context, plan, code, payload, pieces);
      return { needs: code.needs, lostWrites };
    }
    for (const one of payload.refused) refused.add(one);
  }
}

function reachesServer(context: ShipContext, plan: Plan, piece: Piece): boolean {
  const needs: Need[] = [];
  const follows = (link: Need["link"]): boolean => needs.push({ link, trail: [] }) > 0;
  new Slicer(plan.component.model, { linksOf: ({ links }) => links, follows }).needPiece(piece);
  return serverOnlyNeeds(context, plan, needs).length > 0;
}

/** Adds the code that runs in the browser for its own sake, and not because other code needs it. */
function needRoots(context: ShipContext, plan: Plan, code: BrowserCode, pieces: ReadonlyMap<Unit, Piece>): void {
  const { model, sharedExports, template, head } = plan.component;
  const { slicer } = code;
  for (const declaration of model.declarations) {
    const isShared = declaration.exported && declaration.names.some((one) => sharedExports.has(one));
    if (isShared && !reachesServer(context, plan, declaration)) slicer.needPiece(declaration);
  }
  code.run(sharedExports);
  if (!ships(plan)) return;

  for (const hook of HOOK_NAMES.flatMap((name) => model.hooks[name])) {
    slicer.needLinks([hook]);
    code.run(hook);
  }
  for (const declaration of model.declarations) {
    if (declaration.form === "import" && isImportedForEffect(context, plan, declaration)) slicer.needPiece(declaration);
  }
  for (const [unit, piece] of pieces) {
    if ((piece as Declaration).form === "import") continue;
    const isForReference =
      context.modules.options.reference && !reachesServer(context, plan, piece) && !code.sendsVariableOf(piece);
    if (isForReference || mustRun(context, plan, unit, piece)) needOwnPiece(plan, code, piece);
  }
  code.needTemplate(template, [], true);
  code.needTemplate(head, [], false);
  if (plan.bindings.rootProps.size > 0) slicer.needBinding(model.propsParameter);
}

/** A bare import that only sets up a package goes where that package goes. */
function isImportedForEffect(context: ShipContext, plan: Plan, declaration: Declaration & { form: "import" }): boolean {
  if (importEffectOf(context, plan, declaration)) return true;
  if (declaration.names.length > 0) return false;
  const flow = flowOf(context, plan);
  const setsUpPackage = (unit: Unit): boolean =>
    flow.summary(unit).now.some(({ object }) => object.origin === "package");
  return !!context.modules.options.reference || !unitsLoadedBy(context, plan, declaration).some(setsUpPackage);
}

/** A member of the class, or a key of `data`, needs its object too. */
function needOwnPiece({ component: { model } }: Plan, { slicer }: BrowserCode, piece: Piece): void {
  const data = model.containers.data?.binding;
  const key = [...(data?.parts ?? [])].find(([, part]) => part === piece)?.[0];
  if (data?.parts && (key !== undefined || data.declarations[0] === piece)) return slicer.needBinding(data, key);
  if ((piece as Declaration).scope === "class") slicer.slice.usesThis = true;
  slicer.needPiece(piece);
}

/** Adds the parts of setup that write what the browser reads, until there are no more. */
function needWriters(
  context: ShipContext,
  plan: Plan,
  code: BrowserCode,
  pieces: ReadonlyMap<Unit, Piece>,
): { payload: Payload; lostWrites: Write[] } {
  for (;;) {
    const payload = new Payload(context, plan, code, pieces);
    if (payload.refused.length > 0) return { payload, lostWrites: [] };
    const writes = [...payload.missingWrites()];
    const known = code.slicer.slice.pieces.size;
    for (const write of writes.filter(({ when }) => when !== "load")) {
      const piece = pieces.get(write.unit) ?? importOfWriter(context, plan, write);
      if (piece) needOwnPiece(plan, code, piece);
    }
    if (code.slicer.slice.pieces.size === known)
      return { payload, lostWrites: writes.filter(({ when }) => when === "load") };
  }
}

/** The import that loads a write's module, if that module changes another module or a package as it loads. */
function importOfWriter(context: ShipContext, plan: Plan, write: Write): Piece | undefined {
  const changesOther =
    write.access.object.origin === "package" || flowOf(context, plan).modulesChangedBy(write).length > 0;
  if (!changesOther || write.when === "later") return undefined;
  return plan.component.model.declarations.find(
    (declaration) => declaration.form === "import" && unitsLoadedBy(context, plan, declaration).includes(write.unit),
  );
}

function storeInPlan(
  context: ShipContext,
  plan: Plan,
  code: BrowserCode,
  payload: Payload,
  pieces: ReadonlyMap<Unit, Piece>,
): void {
  const { model } = plan.component;
  const flow = flowOf(context, plan);
  const { heap, props, setup } = flow.effects;
  const { reads } = payload;
  const isReference = context.modules.options.reference;
  const { slice } = code.slicer;

  const parcels = separateReads(context, plan, code, payload);
  const values = [...parcels].map(([{ sent }, read]) =>
    Object.assign(sent, { reads: isReference || read.reads.of(read.value) }),
  );
  const idUsers = [...pieces].filter(([unit]) => code.running.has(unit) && flow.summary(unit).marks.has("id"));
  const ids = idUsers.map(([, piece]): Sent => ({ kind: "ids", piece, index: 0 }));
  for (const binding of code.variables) slice.pieces.add(binding.declarations[0]!);
  const data = model.containers.data?.binding;
  const hasData = data?.declarations.some((declaration) => slice.pieces.has(declaration));
  plan.browser = {
    props: isReference || (reads.touches(props) ? propReads(plan, reads.of(valueOf(props))) : undefined),
    data: hasData ? isReference || reads.of(heap.get(setup, data!.name)) : undefined,
    sent: numbered([...values, ...ids], code.outerLoops),
    loops: code.loops,
    published: describePayload(plan, parcels, { value: valueOf(props), reads }),
    ...slice,
  };

  for (const { origin, path } of reads.called) if (origin === "props") plan.sharedProps.add(path[0] ?? ANY);
  for (const { link } of code.needs) noteNeed(context, plan, link);
  demandSlotReads(context, plan, reads);
  announceUses(context, plan, payload.summary);
}

/** The reads of the props, with each primitive read whole, since it has no parts to leave out. */
function propReads({ component }: Plan, reads: Reads): Reads {
  const isPrimitive = (name: string): boolean =>
    ["string", "number", "boolean"].includes(component.model.props.kinds.get(name)!);
  return (
    reads === true ||
    Object.fromEntries(Object.entries(reads).map(([name, inner]) => [name, isPrimitive(name) || inner]))
  );
}

/** Gives each value its index, and each loop on the way to one a list for its rows. */
function numbered(values: readonly Sent[], outerLoops: ReadonlyMap<ForNode, ForNode | undefined>): Sent[] {
  const sent = [...values];
  const counts = new Map<ForNode | undefined, number>();
  // The list grows while it is worked through.
  for (const one of sent) {
    const { loop } = one;
    if (loop && !counts.has(loop)) sent.push({ kind: "rows", rowsOf: loop, loop: outerLoops.get(loop), index: 0 });
    one.index = counts.get(loop) ?? 0;
    counts.set(loop, one.index + 1);
  }
  return sent;
}

function noteNeed(context: ShipContext, plan: Plan, { binding, path: [key] }: Need["link"]): void {
  const { template, path, name } = plan.component;
  if (binding?.kind === "slots") {
    // Whether a static slot was passed is known from its HTML.
    const outlets = allNodes(template).flatMap((node) => (node.kind === "outlet" ? node.name : []));
    for (const slot of key === undefined || key === ANY ? outlets : [key]) plan.creatableSlots.add(slot);
  }
  const imported = binding?.kind === "import" ? context.modules.imported(binding, path, key) : undefined;
  const held = imported?.kind === "component" ? context.plans.get(imported.path) : undefined;
  if (held) demandCreation(context, path, held, () => [`the browser code of ${name} holds it as a value`]);
}
