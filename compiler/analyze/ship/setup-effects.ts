// The effects of setup that a page can see, and which therefore have to happen in the browser too.
import { basename } from "node:path";
import { isCell, isFromBuild, namesIn } from "../effects/flow.ts";
import type { HeapObject } from "../effects/heap.ts";
import { type Access, isRead, type Unit } from "../effects/trace.ts";
import type { Write } from "../effects/write-index.ts";
import type { Declaration, Piece } from "../script/model.ts";
import { contextsChangedBy, isOutwardWrite } from "./announcements.ts";
import { correctionsAt, flowOf, overlaps, type ShipContext } from "./context.ts";
import { mayDiffer } from "./liveness.ts";
import type { Plan, Reason } from "./plan.ts";

type Effect = Omit<Reason, "span">;

/** The declarations and the parts of `data`, each with its unit. */
export function setupPieces(context: ShipContext, plan: Plan): Map<Unit, Piece> {
  const { declarations, containers } = plan.component.model;
  const { effects } = flowOf(context, plan);
  const pieces = new Map<Unit, Piece>();
  for (const piece of [...declarations, ...(containers.data?.binding.parts?.values() ?? [])]) {
    // A constructor has a second unit, for its call.
    for (const unit of [effects.unitOf(piece), effects.unitOf(piece.uses)]) if (unit) pieces.set(unit, piece);
  }
  return pieces;
}

export function findEffectReasons(context: ShipContext, plan: Plan): Reason[] {
  const flow = flowOf(context, plan);
  const reasons: Reason[] = [];
  for (const unit of flow.units) {
    const effect = unit.phase === "later" ? undefined : effectOf(context, plan, unit);
    if (effect) reasons.push({ ...effect, span: unit.span });
  }
  for (const declaration of plan.component.model.declarations) {
    const effect = declaration.form === "import" ? importEffectOf(context, plan, declaration) : undefined;
    if (effect) reasons.push({ ...effect, span: declaration.span });
  }
  return reasons;
}

/** `ui.ts#ui` as "`ui` of ui.ts". */
function describeVariable(name: string): string {
  const at = name.lastIndexOf("#");
  return `\`${name.slice(at + 1)}\` of ${basename(name.slice(0, at))}`;
}

function effectOf(context: ShipContext, plan: Plan, unit: Unit): Effect | undefined {
  const flow = flowOf(context, plan);
  const { announced } = context;
  const { now, later, marks, laterMarks } = flow.summary(unit);
  const visible = (text: string): Effect => ({ text, effect: "visible" });
  const onOthers = (text: string): Effect => ({ text, effect: "on others" });

  if (marks.has("browser")) return visible("uses the browser");
  // A provided function is called only by whoever injects it.
  if (namesIn(marks, "provide").length === 0) {
    if (later.some((access) => changesShownState(context, plan, access)))
      return visible("hands out a function that changes its state");
    if (laterMarks.has("browser") && marks.has("outside")) return visible("starts work that uses the browser");
  }
  if (correctionsAt(context.modules, unit.path, unit.span).includes("writes cell")) return onOthers("changes a store");

  const changed = changedModuleOf(context, plan, (write) => write.unit === unit && write.when !== "load");
  if (changed) return onOthers(`changes ${describeVariable(changed)}, which browser code reads`);
  const calls = now.filter(({ type }) => type === "call").map(({ object }) => object);
  if (calls.some(({ origin, root }) => origin === "module" && announced["module acts"].has(root.home!)))
    return onOthers("calls a function that another component has stored in a module");

  if (announced["context injected"].size + announced["context changing"].size === 0) return undefined;
  const called = calls.flatMap(({ origin, root }) => (origin === "context" ? root.name! : []));
  const acting = unit.phase === "setup" ? called.filter((key) => overlaps([key], announced["context acts"])) : [];
  const contexts = [...contextsChangedBy([...now, ...later]), ...acting];
  if (overlaps(contexts, announced["context injected"]) || overlaps(contexts, announced["context changing"]))
    return onOthers("changes a context that browser code reads");
  return undefined;
}

function changesShownState(context: ShipContext, plan: Plan, access: Access): boolean {
  const { inCells, inData } = flowOf(context, plan);
  const { object, type, unlikely } = access;
  if ((type !== "write" && type !== "write all") || unlikely || object.root.home !== undefined) return false;
  return isCell(object) || inCells.has(object) || (plan.reactiveData && inData.has(object));
}

/** A module variable that browser code uses, and that one of these writes changes. */
function changedModuleOf(context: ShipContext, plan: Plan, test: (write: Write) => boolean): string | undefined {
  const flow = flowOf(context, plan);
  const used = context.announced["module used"];
  if (used.size === 0) return undefined;
  return flow.writes.all
    .filter(test)
    .flatMap((write) => flow.modulesChangedBy(write))
    .find((name) => used.has(name));
}

/** The units of the modules that an import loads. */
export function unitsLoadedBy(context: ShipContext, plan: Plan, declaration: Declaration & { form: "import" }): Unit[] {
  const { modules } = context;
  const { effects } = flowOf(context, plan);
  const first = modules.ownModule(declaration.specifier, plan.component.path);
  const loaded = new Set(first ? [first] : []);
  for (const { file, requests } of loaded)
    for (const { specifier } of requests)
      for (const next of [modules.ownModule(specifier, file.path) ?? []].flat()) loaded.add(next);
  const paths = new Set([...loaded].map(({ file }) => file.path));
  const own = effects.unitOf(declaration);
  return effects.units.filter((unit) => unit === own || (paths.has(unit.path) && unit.path !== plan.component.path));
}

export function importEffectOf(
  context: ShipContext,
  plan: Plan,
  declaration: Declaration & { form: "import" },
): Effect | undefined {
  const flow = flowOf(context, plan);
  const isBare = declaration.names.length === 0;
  const isOfOtherFile = (write: Write): boolean => write.unit.path !== plan.component.path && write.when === "setup";
  if (!isBare && !changedModuleOf(context, plan, isOfOtherFile)) return undefined;

  const units = unitsLoadedBy(context, plan, declaration);
  const actsOnPage = (unit: Unit): boolean => {
    const { marks, now } = flow.summary(unit);
    const packages = now.flatMap((access) =>
      access.object.origin === "package" && isOutwardWrite(access, unit) ? access.object.root : [],
    );
    return marks.has("browser") || marks.has("hook") || packages.some((root) => !usesPackage(context, plan, root));
  };
  if (isBare && units.some(actsOnPage))
    return { text: `imports ${declaration.specifier} for its effect`, effect: "visible" };
  const changed = changedModuleOf(context, plan, (write) => write.when === "setup" && units.includes(write.unit));
  const text = changed && `imports ${declaration.specifier}, which changes ${describeVariable(changed)}`;
  return text ? { text, effect: "on others" } : undefined;
}

/** If it does, whatever else is done to the package only sets it up, as `import "dayjs/locale/fr"` does. */
export function usesPackage(context: ShipContext, plan: Plan, root: HeapObject): boolean {
  const flow = flowOf(context, plan);
  const readsIt = (access: Access): boolean => isRead(access) && access.object.root === root;
  return flow.units.some(
    (unit) => unit.phase !== "module" && [...flow.summary(unit).now, ...flow.summary(unit).later].some(readsIt),
  );
}

/** Whether a part of setup runs in the browser whenever its component does, whoever reads what it writes. */
export function mustRun(context: ShipContext, plan: Plan, unit: Unit, piece: Piece): boolean {
  const flow = flowOf(context, plan);
  const { marks, now, later } = flow.summary(unit);
  const taints = flow.taints(unit);
  if (marks.has("hook") || namesIn(marks, "provide").length > 0) return true;
  // What needs the server stays there. If browser code reads what it writes, that is an error.
  if (taints.has("secret") || marks.has("server")) return false;
  if (marks.has("callback") || effectOf(context, plan, unit)) return true;
  const changesParent = (access: Access): boolean => access.object.origin === "props" && isOutwardWrite(access, unit);
  if (plan.owned && [...now, ...later].some(changesParent)) return true;

  const isStatement = (piece as Partial<Declaration>).names?.length === 0;
  if (marks.has("effect") || (isStatement && marks.has("outside"))) return true;
  return (
    isStatement && marks.has("report") && (!isFromBuild(taints) || mayDiffer(context, plan, taints) || !!plan.created)
  );
}
