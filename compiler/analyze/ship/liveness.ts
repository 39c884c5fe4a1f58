// Whether code gives in the browser what it gave at build time, and whether it goes on doing so.
import type { Snippet } from "../../parse/tree.ts";
import { type Flow, isCell, isFromBuild, namesIn, type Taints } from "../effects/flow.ts";
import { ANY, type HeapObject } from "../effects/heap.ts";
import { isRead, type Summary, type Unit } from "../effects/trace.ts";
import type { Location } from "../effects/locations.ts";
import { SHARED } from "../effects/unknown-code.ts";
import type { Write } from "../effects/write-index.ts";
import { allNodes, renderedExpressions } from "../template-walk.ts";
import { flowOf, linkedOf, overlaps, type ShipContext } from "./context.ts";
import type { Plan } from "./plan.ts";

/** Whether other components may change what the code shows, so that it must follow them. */
export function readsStore({ announced }: ShipContext, taints: Taints): boolean {
  return taints.has("store") || overlaps(namesIn(taints, "module"), announced["module holds cell"]);
}

/** Whether a module's variable may come to hold something else in the browser. A cache that only the build uses does not. */
export function isChangedInBrowser({ announced }: ShipContext, name: string): boolean {
  const isUsed = announced["module used"].has(name) || announced["module written later"].has(name);
  return announced["module written"].has(name) && isUsed;
}

/** Whether code with these taints may give another result in the browser than it gave at build time. */
export function mayDiffer(context: ShipContext, plan: Plan, taints: Taints): boolean {
  const props = namesIn(taints, "prop");
  return (
    taints.has("varies") ||
    readsStore(context, taints) ||
    // Unknown code that works on data from the build is taken to be pure. The prerender checks that.
    (taints.has("unknown") && !isFromBuild(taints)) ||
    overlaps(props, plan.liveProps) ||
    overlaps(props, plan.component.model.props.overridden) ||
    overlaps(namesIn(taints, "context"), context.announced["context changing"]) ||
    readsSharedChange(context, taints)
  );
}

/** Whether code with these taints reads a plain value that other components change in the browser. */
export function readsSharedChange(context: ShipContext, taints: Taints): boolean {
  return (
    namesIn(taints, "module").some((name) => isChangedInBrowser(context, name)) ||
    isContextWritten(context, namesIn(taints, "context"))
  );
}

function isContextWritten({ announced }: ShipContext, keys: readonly string[]): boolean {
  return overlaps(keys, announced["context written"]) || overlaps(keys, announced["context written by provider"]);
}

export const isAfterSetup = ({ when, access }: Write): boolean =>
  (when === "later" || when === "render") && access.type !== "declare";

/** Whether some code may write to a location once setup is over. The writes for which `ignores` holds do not count. */
export function changesLater(
  context: ShipContext,
  flow: Flow,
  location: Location,
  ignores?: (write: Write) => boolean,
): boolean {
  const { announced } = context;
  const { object } = location;
  if (flow.writes.at(location).some((write) => isAfterSetup(write) && !ignores?.(write))) return true;
  if (object.kind !== "function" && overlaps(flow.sharedNames(location), announced["module written"])) return true;
  return isWrittenThroughContext(context, flow, object);
}

/** Whether the component provides the object, and others write to that context. */
export function isWrittenThroughContext({ announced }: ShipContext, flow: Flow, object: HeapObject): boolean {
  if (announced["context written"].size === 0) return false;
  return [...flow.effects.provided].some(
    ([key, values]) =>
      overlaps([key], announced["context written"]) &&
      values.some((value) => flow.effects.heap.reach(value).has(object)),
  );
}

/** Whether the code reads, through something reactive, what may change. */
export function readsChangingState(context: ShipContext, plan: Plan, unit: Unit, summary: Summary): boolean {
  const flow = flowOf(context, plan);
  const taints = flow.taints(unit, summary);
  const isReactive = ({ object }: Location): boolean =>
    (taints.has("cell") && flow.inCells.has(object)) ||
    (taints.has("data") && flow.inData.has(object)) ||
    (object.origin === "props" && plan.changedProps.has(object.path[0]!));
  return flow
    .reads(summary)
    .some((location) => isCell(location.object) || (isReactive(location) && changesLater(context, flow, location)));
}

/** Whether an expression of the template has to run in the browser. */
export function canChange(context: ShipContext, plan: Plan, snippet: Snippet): boolean {
  if (context.modules.options.reference) return true;
  const flow = flowOf(context, plan);
  // A loop's pattern runs with its source.
  if (!flow.effects.unitOf(snippet)) return false;
  const { unit, summary } = flow.shown(snippet);
  if (mayDiffer(context, plan, flow.taints(unit, summary)) || readsChangingState(context, plan, unit, summary))
    return true;
  // A child may read what it was passed at any time, so a plain change counts too.
  const isProp = summary !== flow.summary(unit);
  // Where the tag stands for several children, each sees what the others write.
  const isByThisChild = (write: Write): boolean => write.unit === unit && !isSharedByRows(plan, snippet);
  // What happens to the objects of a server-only module, the browser never sees.
  const inBrowser = isProp ? flow.reads(summary).filter(({ object }) => object.origin !== "server") : [];
  return inBrowser.some((location) => changesLater(context, flow, location, isByThisChild));
}

/** Whether an expression gives each row of a loop the same value. */
export function isSharedByRows(plan: Plan, snippet: Snippet): boolean {
  const loops = allNodes(plan.component.template).filter((node) => node.kind === "for");
  const inLoops: Snippet[] = loops.flatMap(({ children }) => allNodes(children).flatMap(renderedExpressions));
  return inLoops.includes(snippet) && !linkedOf(plan, snippet).links.some(({ binding }) => binding?.rowsOf);
}

/** Whether an expression would give another result if it were first shown later, though nothing follows what it reads. */
export function differsLater(context: ShipContext, plan: Plan, snippet: Snippet): boolean {
  const flow = flowOf(context, plan);
  return flow.reads(flow.shown(snippet).summary).some((location) => changesLater(context, flow, location));
}

/** Finds out whether `data` and the objects in the props have to be reactive. */
export function findReactiveInputs(context: ShipContext, plan: Plan): void {
  const flow = flowOf(context, plan);
  const { model } = plan.component;
  const hasObjectProps = flow.effects.props.parts !== undefined;
  if (context.modules.options.reference && model.containers.data) plan.reactiveData = true;
  if (flow.inData.size === 0 && !hasObjectProps) return;

  if ([...flow.inData].some((object) => isChangedAcrossComponents(context, plan, object))) plan.reactiveData = true;

  const check = (locations: readonly Location[], ignores: (write: Write) => boolean): void => {
    for (const location of locations) {
      const { object } = location;
      const isProp = object.origin === "props" && object.path.length > 0;
      if (flow.inData.has(object) && changesLater(context, flow, location, ignores)) plan.reactiveData = true;
      const writes = isProp ? flow.writes.at(location) : [];
      if (writes.some((write) => isAfterSetup(write) && !ignores(write))) plan.changedProps.add(object.path[0]!);
    }
  };
  for (const expression of plan.expressions) {
    const { unit, summary } = flow.shown(expression);
    check(flow.reads(summary), (write) => !!write.byChild && write.unit === unit);
  }
  // An effect or a watcher follows what it reads, as the template does. So may a component that a value is shared with.
  for (const unit of flow.units) {
    const { marks, later } = flow.summary(unit);
    const isShared = later.some(({ why }) => why === SHARED);
    if (isShared || marks.has("hook"))
      check(flow.locationsIn(later.filter(isRead)), (write) => !isShared && write.unit === unit);
  }
}

/** An object that another component has too is followed only where both reach it through something reactive. */
function isChangedAcrossComponents(context: ShipContext, plan: Plan, object: HeapObject): boolean {
  const { origin, root, path, sharedAs, kind } = object;
  if (kind === "function" || (origin !== "props" && origin !== "context" && sharedAs.length === 0)) return false;
  const writes = flowOf(context, plan).writes.at({ object, key: ANY, deep: false });
  if (writes.some((write) => isAfterSetup(write) && !write.access.unlikely)) return true;
  if (origin === "props") return path.length > 0 && overlaps([path[0]!], plan.liveProps);
  return origin === "context" && isContextWritten(context, [root.name!]);
}
