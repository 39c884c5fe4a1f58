// A child that starts by itself gets a copy of its props. This tells where a copy will not do.
import type { Snippet } from "../../parse/tree.ts";
import { type Flow, isCell, namesIn } from "../effects/flow.ts";
import { ANY, type HeapObject, union, type Value } from "../effects/heap.ts";
import { isRead, type Unit } from "../effects/trace.ts";
import type { Location } from "../effects/locations.ts";
import type { Write } from "../effects/write-index.ts";
import type { PassedProp } from "../passed-props.ts";
import { renderedExpressions, valueExpressions } from "../template-walk.ts";
import { contextsChangedBy, isDeferred, isOutwardWrite } from "./announcements.ts";
import { announce, flowOf, linkedOf, overlaps, type ShipContext } from "./context.ts";
import { isChangedInBrowser, isSharedByRows, isWrittenThroughContext } from "./liveness.ts";
import { isInteractive, type Plan, ships, type Usage } from "./plan.ts";
import { readsOfKey } from "./reads.ts";
import { hasFlatState, primitiveStateKeys } from "./state-shape.ts";

/**
 * - `value`: the child's code needs the very object or function, so the parent ships too.
 * - `effect`: the child changes something of the parent's that the page shows, so the parent ships too.
 * - `if it ships`: the child changes something that only the parent's browser code, if it has any, could see.
 */
export type Sharing = "value" | "effect" | "if it ships";

/** The expressions whose values the prop holds as they are. */
export function passedValues({ attributes }: PassedProp): Snippet[] {
  return attributes.flatMap((attribute) => (attribute.kind === "interpolated" ? [] : valueExpressions(attribute)));
}

/** Takes over what children do to the objects that they are passed, and passes on what concerns the own props. */
export function notePropEffects(context: ShipContext, plan: Plan): void {
  const flow = flowOf(context, plan);
  for (const { props, targets } of plan.usages.values()) {
    for (const prop of props) for (const target of targets) borrowEffects(flow, plan, prop, target);
  }
  borrowContextWrites(context, plan);
  for (const write of flow.effects.props.parts ? flow.writes.all : []) {
    const { access, when, byChild, unit } = write;
    const isSetup = byChild ? byChild === "setup" : when !== "later";
    if (access.type === "declare" || (isSetup && access.unlikely) || (when === "load" && unit.phase === "setup"))
      continue;
    for (const { object, key, deep } of flow.locationsIn([access])) {
      if (object.origin !== "props" || object.path.length === 0) continue;
      const change = { path: object.path, key, deep, when: isSetup ? "setup" : "later" } as const;
      plan.propChanges.set(JSON.stringify(change), change);
    }
  }
  for (const unit of flow.units.filter(({ phase }) => phase === "setup")) {
    const { now, later, marks } = flow.summary(unit);
    for (const { type, object } of marks.has("hook") ? now : [...now, ...later])
      if (type === "call" && object.origin === "props") plan.calledProps.add(object.path[0] ?? ANY);
  }
}

/** What others write to a context, they write to the provided value, which may itself be a prop or a context's value. */
function borrowContextWrites(context: ShipContext, plan: Plan): void {
  const flow = flowOf(context, plan);
  const { heap, provided } = flow.effects;
  for (const [key, values] of provided) {
    const unit = flow.units.find((one) => flow.summary(one).marks.has(`provide:${key}`));
    if (!unit || !overlaps([key], context.announced["context written"])) continue;
    for (const object of heap.reach(union(...values))) {
      if (object.origin === "context") announce(context, plan, "context written", [object.root.name!]);
      if (object.origin === "props" && object.parent)
        flow.borrow({ unit, when: "later", byChild: "later", access: { type: "write all", object, key: ANY } });
    }
  }
}

function borrowEffects(flow: Flow, plan: Plan, prop: PassedProp, target: Plan): void {
  const { heap } = flow.effects;
  for (const snippet of prop.writes ? [] : passedValues(prop)) {
    const unit = flow.effects.unitOf(snippet)!;
    for (const { path, key, deep, when } of target.propChanges.values()) {
      if (prop.name !== undefined && prop.name !== path[0]) continue;
      const objects = path
        .slice(prop.name === undefined ? 0 : 1)
        .reduce(
          (value: Value, step) => new Set([...value].flatMap((object) => [...heap.lookUp(object, step)])),
          unit.value,
        );
      for (const object of objects)
        flow.borrow({
          unit,
          when: "later",
          byChild: when,
          access: { type: deep ? "write all" : "write", object, key },
        });
    }
    const isCalled = overlaps([prop.name ?? ANY], target.calledProps);
    for (const { origin, path } of isCalled ? heap.reach(unit.value) : [])
      if (origin === "props") plan.calledProps.add(path[0] ?? ANY);
  }
}

export function sharingOf(context: ShipContext, plan: Plan, usage: Usage, prop: PassedProp): Sharing | undefined {
  if (prop.attributes.every(({ kind }) => kind === "literal" || kind === "interpolated")) return undefined;
  if (onlyForwardsEvents(context, plan, usage, prop)) {
    plan.forwardedEvents.add(ANY);
    return plan.owned && "if it ships";
  }
  if (needsValue(context, plan, usage, prop)) return "value";
  const found: (Sharing | undefined)[] = [
    callEffectOf(context, plan, usage, prop),
    ...passedValues(prop).map((one) => changeEffectOf(context, plan, usage, one)),
    copyGoesStale(context, plan, usage, prop) ? "effect" : undefined,
  ];
  return found.includes("effect") ? "effect" : found.find(Boolean);
}

/** For a wrapper that spreads its own props onto a child which needs code only for the listeners among them. */
function onlyForwardsEvents(context: ShipContext, plan: Plan, { node, targets }: Usage, prop: PassedProp): boolean {
  if (prop.name !== undefined || node.client || targets.some(isInteractive)) return false;
  const { props, unitOf } = flowOf(context, plan).effects;
  const [spread] = passedValues(prop);
  const { value } = unitOf(spread!)!;
  const isOwnProps = value.size === 1 && value.has(props) && !holdsIdentity(context, plan, spread!);
  return isOwnProps && targets.some(({ forwardedEvents }) => forwardedEvents.size > 0);
}

/** A function cannot be serialized, and a copy of reactive state would go its own way. */
function needsValue(context: ShipContext, plan: Plan, { node, targets }: Usage, prop: PassedProp): boolean {
  const names = [prop.name ?? ANY];
  const readers = targets.filter(
    (target) =>
      overlaps(names, target.forwardedEvents) ||
      ((isInteractive(target) || (node.client && ships(target))) &&
        (prop.name === undefined ? target.browser.props : readsOfKey(target.browser.props, prop.name))),
  );
  if (readers.length === 0) return false;
  if (prop.writes || prop.attributes[0]?.kind === "event") return true;
  if (readers.some(({ sharedProps }) => overlaps(names, sharedProps))) return true;
  return passedValues(prop).some((snippet) => holdsIdentity(context, plan, snippet));
}

/** Whether the browser changes a plain object of which the child would otherwise keep a copy, or an old rendering. */
function copyGoesStale(context: ShipContext, plan: Plan, { node, targets }: Usage, prop: PassedProp): boolean {
  const uses = ({ facts }: Plan): boolean => overlaps([prop.name ?? ANY], new Set(namesIn(facts, "prop")));
  if (!targets.some((target) => isInteractive(target) && uses(target)) && !plan.reshown.has(node)) return false;
  const flow = flowOf(context, plan);
  const changes = (location: Location): boolean =>
    flow.writes.at(location).some((write) => isDeferred(flow, write)) ||
    isWrittenThroughContext(context, flow, location.object) ||
    (location.object.kind !== "function" &&
      flow.sharedNames(location).some((name) => isChangedInBrowser(context, name)));
  return passedValues(prop).some((snippet) => {
    const objects = flow.effects.heap.reach(flow.effects.unitOf(snippet)!.value, false);
    return [...objects].some((object) => changes({ object, key: ANY, deep: false }));
  });
}

function holdsIdentity(context: ShipContext, plan: Plan, snippet: Snippet): boolean {
  const flow = flowOf(context, plan);
  const { model } = plan.component;
  const unit = flow.effects.unitOf(snippet)!;
  const [link, ...others] = linkedOf(plan, snippet).links;
  const isStateKey = link?.binding?.kind === "state" && link.path.length === 1 && others.length === 0;
  if (isStateKey && (hasFlatState(model) || primitiveStateKeys(model).has(link.path[0]!))) return false;
  const isFromCell = flow.taints(unit).has("cell");
  const cannotBeCopied = (object: HeapObject): boolean => {
    if (object.origin === "module") return context.announced["module holds cell"].has(object.root.home!);
    if (object.kind === "platform") return false;
    const hasCode = object.kind === "function" || (object.kind === "object" && object.isTransient);
    return hasCode || isCell(object) || (isFromCell && flow.inCells.has(object));
  };
  // What unknown code made may be plain data, whatever that code was given.
  return [...flow.effects.heap.reach(unit.value, false)].some(cannotBeCopied);
}

/** What looks to the child like a change of a list or a set, such as `add(1)`, may be a call of a method too. */
function mayCall({ calledProps, propChanges }: Plan, { name = ANY }: PassedProp): boolean {
  const changed = new Set([...propChanges.values()].map(({ path }) => path[0]!));
  return overlaps([name], calledProps) || overlaps([name], changed);
}

/** For a function that the child calls in its setup. */
function callEffectOf(context: ShipContext, plan: Plan, usage: Usage, prop: PassedProp): Sharing | undefined {
  if (!usage.targets.some((target) => mayCall(target, prop))) return undefined;
  const flow = flowOf(context, plan);
  const keys = prop.attributes.flatMap((attribute): object[] => {
    if (attribute.kind === "event") return [attribute.handler];
    return attribute.kind === "model" ? [attribute] : valueExpressions(attribute).map(({ root }) => root);
  });
  const units = keys.flatMap((key) => flow.effects.unitOf(key) ?? []);
  const writes = flow.writes.all.filter(({ unit, access }) => units.includes(unit) && isOutwardWrite(access, unit));
  const isShown = (write: Write): boolean => {
    const { object } = write.access;
    const isUsedModule = overlaps(flow.modulesChangedBy(write), context.announced["module used"]);
    return isCell(object) || flow.inCells.has(object) || (plan.reactiveData && flow.inData.has(object)) || isUsedModule;
  };
  const accesses = units.flatMap((unit) => flow.summary(unit).now);
  const passed = passedValues(prop).flatMap((one) => [...flow.effects.heap.reach(flow.effects.unitOf(one)!.value)]);
  const actsElsewhere = ({ origin, root }: HeapObject): boolean =>
    (origin === "context" && overlaps([root.name!], context.announced["context acts"])) ||
    (origin === "module" && context.announced["module acts"].has(root.home!));
  const called = [...passed, ...accesses.flatMap(({ type, object }) => (type === "call" ? object : []))];
  const changesContext = overlaps(contextsChangedBy(accesses), context.announced["context injected"]);
  if (writes.some(isShown) || called.some(actsElsewhere) || changesContext) return "effect";
  if (writes.length > 0 && plan.reshown.has(usage.node)) return "effect";
  const passesOn =
    plan.owned &&
    passedValues(prop).some((one) => [...flow.effects.unitOf(one)!.value].some(({ origin }) => origin === "props"));
  return writes.length > 0 || passesOn ? "if it ships" : undefined;
}

/** For an object that the child changes. */
function changeEffectOf(context: ShipContext, plan: Plan, usage: Usage, snippet: Snippet): Sharing | undefined {
  const flow = flowOf(context, plan);
  const unit = flow.effects.unitOf(snippet)!;
  const changes = flow.writes.all.filter((write) => write.byChild && write.unit === unit);
  if (changes.length === 0) return undefined;
  // The child that is shown next starts from what the last one has left.
  if (plan.reshown.has(usage.node) && changes.some(({ access }) => access.object.unit !== unit)) return "effect";
  const seen = new Set(
    readersBesides(flow, plan, unit).flatMap((locations) => locations.flatMap((location) => flow.writes.at(location))),
  );
  const isShared = ({ access: { object } }: Write): boolean =>
    object.origin === "context" || overlaps(object.sharedAs, context.announced["module used"]);
  const isRepeated = isSharedByRows(plan, snippet);
  const visible = changes.filter(
    (write) => seen.has(write) || isShared(write) || (isRepeated && write.access.object.unit !== unit),
  );
  const isOfState = ({ access }: Write): boolean => flow.inCells.has(access.object);
  if ([...visible, ...changes.filter(isOfState)].some(({ byChild }) => byChild === "later")) return "effect";
  // The rows above follow what the setup of a later row does to state.
  if (isRepeated && visible.some(isOfState)) return "effect";
  // An island has a copy from before the setup of the children that follow it.
  const islandProps = [...plan.usages.values()]
    .filter(({ targets }) => targets.some(isInteractive))
    .flatMap(({ props }) => props.flatMap(passedValues))
    .filter((other) => (other === snippet ? isRepeated : other.span.start < snippet.span.start));
  const copied = islandProps.flatMap((other) => flow.reads(flow.shown(other).summary));
  if (copied.some((location) => flow.writes.at(location).some((write) => visible.includes(write)))) return "effect";
  const passesOn = plan.owned && changes.some(({ access }) => access.object.origin === "props");
  // A plain expression does not follow the change, but may be shown for the first time after it.
  const showsChange = (expression: Snippet): boolean =>
    expression !== snippet &&
    flow
      .reads(flow.shown(expression).summary)
      .some((one) => flow.writes.at(one).some((write) => changes.includes(write)));
  if ([...plan.reshown].flatMap(renderedExpressions).some(showsChange)) return "effect";
  const isShown = plan.expressions.some(showsChange);
  return visible.length > 0 || passesOn || isShown ? "if it ships" : undefined;
}

/** What the code reads that could see a later change: handlers, other children, and what is shown of reactive objects. */
function readersBesides(flow: Flow, plan: Plan, passing: Unit): (readonly Location[])[] {
  const shown = plan.expressions
    .map((expression) => flow.shown(expression))
    .filter(({ unit, summary }) => {
      const taints = flow.taints(unit, summary);
      const isProp = summary !== flow.summary(unit);
      return unit !== passing && (isProp || taints.has("cell") || taints.has("data"));
    });
  const later = flow.units.map((unit) => {
    const summary = flow.summary(unit);
    return flow.locationsIn([...(unit.phase === "later" ? summary.now : []), ...summary.later].filter(isRead));
  });
  return [...shown.map(({ summary }) => flow.reads(summary)), ...later];
}
