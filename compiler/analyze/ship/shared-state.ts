// What a component asks of the state that it may share with others: stores, props, contexts and variables of modules.
// Each component answers for what its own code makes and does, and the site's script has what any of them needs.
import type { TemplateNode } from "../../parse/tree.ts";
import { keyName, unwrap } from "../../syntax/nodes.ts";
import type { Flow } from "../effects/flow.ts";
import { ANY, HELD, type HeapObject, type Kind, type Origin, PRIMITIVE, union, type Value } from "../effects/heap.ts";
import type { Access, Mark, Summary } from "../effects/trace.ts";
import { SHARED } from "../effects/unknown-code.ts";
import { isChoice } from "../element-kinds.ts";
import { allNodes, renderedExpressions } from "../template-walk.ts";
import { flowOf, type ShipContext } from "./context.ts";
import type { Plan } from "./plan.ts";
import { featuresNeededBy, STATE_FEATURES, type StateFeature } from "./state-features.ts";
import { primitiveStateKeys } from "./state-shape.ts";

/** Code with one of these marks runs, or gets values from, code that the analysis has not seen. */
const UNSEEN_MARKS: readonly Mark[] = ["unknown", "hook", "server", "secret"];
const UNSEEN_ORIGINS: readonly (Origin | undefined)[] = ["package", "server", "unknown"];
const LIST_KINDS: readonly Kind[] = ["array", "set", "external", "platform"];

export interface SharedNeeds {
  readonly features: readonly StateFeature[];
  /** The keys under which it may store an array or a set. `ANY` stands for every key. */
  readonly listKeys: readonly string[];
  /** The keys that its checkboxes have as their model. */
  readonly checkboxKeys: readonly string[];
}

export const NEEDS_NOTHING: SharedNeeds = { features: [], listKeys: [], checkboxKeys: [] };
export const NEEDS_ALL: SharedNeeds = { features: STATE_FEATURES, listKeys: [ANY], checkboxKeys: [ANY] };

export function findSharedNeeds(context: ShipContext, plan: Plan): SharedNeeds {
  const flow = flowOf(context, plan);
  const summaries = flow.effects.units.map((unit) => flow.summary(unit));
  const nodes = allNodes([...plan.component.template, ...plan.component.head]);
  const runsUnseenCode = summaries.some((summary) => UNSEEN_MARKS.some((mark) => hasMark(summary, mark)));
  if (context.modules.options.reference || runsUnseenCode || nodes.some(fillsStateByItself)) return NEEDS_ALL;

  const accesses = accessesOf(summaries);
  const objects = flow.effects.heap.reach(new Set(accesses.map(({ object }) => object)));
  if ([...objects].some(({ origin }) => UNSEEN_ORIGINS.includes(origin))) return NEEDS_ALL;

  const stored = storedObjects(flow, plan, nodes, accesses, objects);
  // An event, or an argument that a child passes, may be anything.
  const storesUnknown = [...stored].some(({ kind, origin }) => kind === "platform" || origin === "callback");
  if (storesUnknown || summaries.some((summary) => handsToPlatform(flow, summary, stored))) return NEEDS_ALL;
  const propNames = [...plan.usages.values()].flatMap(({ props }) => props.flatMap(({ name }) => name ?? []));
  const reactiveAccesses = accesses.filter(({ object }) => mayBeReactive(object, stored));
  return {
    features: featuresNeededBy(objects, reactiveAccesses),
    listKeys: [...listKeysOf(union(objects, stored)), ...propNames],
    checkboxKeys: nodes.flatMap((node) => checkboxKeyOf(node, plan) ?? []),
  };
}

const hasMark = ({ marks, laterMarks }: Summary, mark: Mark): boolean => marks.has(mark) || laterMarks.has(mark);

function accessesOf(summaries: readonly Summary[]): Access[] {
  const accesses: Access[] = [];
  for (const { now, later } of summaries) for (const access of now.concat(later)) accesses.push(access);
  return accesses;
}

const mayBeReactive = (object: HeapObject, stored: Value): boolean =>
  object.kind === "external" || (stored.has(object) && object.kind !== "function");

/** A custom element may keep and change what it is given, and a form with a name writes its fields into the state. */
function fillsStateByItself(node: TemplateNode): boolean {
  if (node.kind !== "element") return false;
  const isCustom = node.tag.includes("-") || node.is !== undefined;
  return node.attributes.some(({ kind }) =>
    kind === "model" ? isCustom || node.tag === "form" : isCustom && (kind === "bound" || kind === "spread"),
  );
}

/** All that the component keeps in something reactive, or puts where another component may make it reactive. */
function storedObjects(
  flow: Flow,
  { component: { model } }: Plan,
  nodes: readonly TemplateNode[],
  accesses: readonly Access[],
  objects: Value,
): Value {
  const { heap, cells, setup, provided } = flow.effects;
  const passed = nodes
    .filter(({ kind }) => kind === "component" || kind === "outlet")
    .flatMap(renderedExpressions)
    .map((expression) => flow.effects.unitOf(expression)?.value ?? PRIMITIVE);
  const shared = accesses.filter(({ why }) => why === SHARED).map(({ object }) => object);
  const inModules = [...objects].filter(({ sharedAs }) => sharedAs.length > 0);
  const inOthers = [...objects].filter(({ kind }) => kind === "external").flatMap((object) => fieldsOf(object));
  const fromGetters = [...objects].filter(({ accessor }) => accessor === "get").flatMap(variablesOf);
  const others = new Set([...shared, ...inModules, ...inOthers, ...fromGetters]);
  const stored = new Set(union(cells, flow.inData, others, ...passed, ...[...provided.values()].flat()));

  const { state } = model.containers;
  const states = state ? heap.get(setup, state.binding.name) : PRIMITIVE;
  const primitiveKeys = primitiveStateKeys(model);
  for (const object of stored) {
    if (object.kind === "scope") continue;
    for (const held of fieldsOf(object, states.has(object) ? primitiveKeys : undefined)) stored.add(held);
  }
  return stored;
}

function fieldsOf({ fields }: HeapObject, leftOut?: ReadonlySet<unknown>): HeapObject[] {
  const held: HeapObject[] = [];
  for (const [key, { objects }] of fields)
    if (key !== HELD && !leftOut?.has(key)) for (const one of objects) held.push(one);
  return held;
}

/** The values of a function's variables, among which is its result. */
function variablesOf({ activations }: HeapObject): HeapObject[] {
  const made = [...(activations?.values() ?? [])].flatMap(({ objects }) => [...objects.values()]);
  return made.filter(({ kind }) => kind === "scope").flatMap((scope) => fieldsOf(scope));
}

/** Whether code gives the platform something reactive, which a script outside the bundle could then change. */
function handsToPlatform(flow: Flow, summary: Summary, stored: Value): boolean {
  if (!hasMark(summary, "outside") && !hasMark(summary, "browser")) return false;
  const given = accessesOf([summary]).filter(({ type, why }) => type === "write all" || (why && why !== SHARED));
  const reached = flow.effects.heap.reach(new Set(given.map(({ object }) => object)));
  return [...reached].some((object) => mayBeReactive(object, stored));
}

function listKeysOf(objects: Value): string[] {
  const mayBeList = ({ kind, accessor }: HeapObject): boolean => !!accessor || LIST_KINDS.includes(kind);
  const keys = new Set<string>();
  for (const { kind, origin, fields } of objects) {
    // What the build has loaded may have a list anywhere.
    if (origin === "load" || origin === "data") return [ANY];
    if (kind === "scope") continue;
    for (const [key, field] of fields) if (typeof key === "string" && [...field.objects].some(mayBeList)) keys.add(key);
  }
  return [...keys];
}

/** It is `ANY` unless the model is a named field of some object, as in `todo.done`. */
function checkboxKeyOf(node: TemplateNode, plan: Plan): string | undefined {
  if (node.kind !== "element" || !isChoice(node)) return undefined;
  const model = node.attributes.flatMap((attribute) => (attribute.kind === "model" ? attribute.value : []))[0];
  if (!model || plan.primitiveModels.has(model)) return undefined;
  const target = unwrap(model.root);
  return (target.type === "MemberExpression" && !target.computed && keyName(target.property, false)) || ANY;
}
