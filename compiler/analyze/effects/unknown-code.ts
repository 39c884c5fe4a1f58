// Calls of code that the interpreter cannot follow. Such code may read, change and call whatever it is given.
import type { Node } from "oxc-parser";
import { words } from "../../parse/words.ts";
import { keyName, unwrap } from "../../syntax/nodes.ts";
import { type Call, callValue } from "./calls.ts";
import {
  ANY,
  HELD,
  type HeapObject,
  type Kind,
  only,
  type Origin,
  PRIMITIVE,
  union,
  type Value,
  valueOf,
} from "./heap.ts";
import { type Machine, USED } from "./machine.ts";
import { readAll, storedByOthers } from "./properties.ts";
import type { Timing } from "./trace.ts";

/** The functions and methods of the platform that are known to leave their arguments as they are. */
const READS_ONLY = words(
  `fetch alert confirm prompt postMessage send sendBeacon put add setItem getItem removeItem write writeText share
   addEventListener removeEventListener setAttribute getAttribute toggleAttribute setProperty querySelector
   querySelectorAll getElementById closest matches append appendChild prepend animate scrollTo scrollBy scrollIntoView
   focus observe pushState replaceState assign open matchMedia setTimeout setInterval clearTimeout clearInterval
   requestAnimationFrame requestIdleCallback queueMicrotask fillText fillRect moveTo lineTo arc Blob File FormData
   Headers Request Response Notification`,
);

const CONTAINERS: readonly Kind[] = ["object", "array", "map", "set"];

/** The word by which the author calls a function. */
export function calleeName(site: Node): string | undefined {
  const callee = "callee" in site ? unwrap(site.callee) : undefined;
  if (callee?.type === "MemberExpression") return keyName(callee.property, callee.computed);
  return callee?.type === "Identifier" ? callee.name : undefined;
}

export function passedTo(site: Node): string {
  const name = calleeName(site);
  return name ? `is passed to \`${name}\`` : "is passed to code that the compiler cannot see";
}

/** Calls every function that can be reached from `value`, with any arguments among `given`. Gives their results. */
export function callAll(machine: Machine, value: Value, given: Value, site: Node): Value {
  const { heap } = machine;
  const receivers = new Map<HeapObject, Value>();
  for (const object of heap.reach(value)) object.exported?.(ANY);
  for (const object of heap.reach(value)) {
    if (object.kind === "function" && !receivers.has(object)) receivers.set(object, PRIMITIVE);
    if (object.kind !== "object") continue;
    for (const method of only(heap.lookUp(object, ANY), ({ kind }) => kind === "function"))
      receivers.set(method, union(receivers.get(method) ?? PRIMITIVE, valueOf(object)));
  }
  const results = [...receivers].map(([method, receiver]) =>
    callValue(machine, valueOf(method), { site, receiver, args: [], rest: given, resultUse: USED, isGuess: true }),
  );
  return union(...results);
}

/** A getter of an object that unknown code made may call the functions that this code was given. */
export function runHeld(machine: Machine, { root }: HeapObject): void {
  const { heap } = machine;
  const closures = only(heap.reach(heap.get(root, HELD)), ({ closure }) => closure !== undefined);
  for (const closure of closures) {
    const call = { site: closure.closure!.node, receiver: PRIMITIVE, args: [] };
    callValue(machine, valueOf(closure), { ...call, rest: valueOf(root), resultUse: USED, isGuess: true });
  }
}

/** Gives a value to code outside the component, which may use it at any later time. */
export function handOut(machine: Machine, value: Value, site: Node, why: string): void {
  readAll(machine, value, site, why);
  machine.timed(["later"], () => {
    for (const object of value) machine.record("write all", object, ANY, { unlikely: true });
    readAll(machine, callAll(machine, value, valueOf(machine.platform), site), site, why);
  });
}

export const SHARED = "is shared with other components";

/** Puts a value where other components can reach it. Their own analysis tells what they write. */
export function share(machine: Machine, value: Value, names: readonly string[], site: Node): void {
  // What a module makes as it loads, every component sees for itself.
  if (machine.at.unit.phase === "module") return;
  const why = SHARED;
  for (const object of machine.heap.reach(value)) object.exported?.(ANY);
  const reached = machine.heap.reach(value);
  const own = only(reached, ({ kind, unit }) => kind !== "platform" && unit?.phase !== "module");
  for (const object of own) {
    if (names.every((name) => object.sharedAs.includes(name)) || object.origin === "module") continue;
    object.sharedAs = [...new Set([...object.sharedAs, ...names])];
    machine.heap.isStale = true;
  }
  const given = union(storedByOthers(machine, names), valueOf(machine.allocateExternal("callback", site, "shared")));
  machine.timed(["later"], () => {
    for (const object of value) machine.record("read all", object, ANY, { why });
    const functions = only(reached, ({ kind }) => kind === "function" || kind === "object");
    for (const result of callAll(machine, functions, given, site)) machine.record("read all", result, ANY, { why });
  });
}

/** A function of a parent, of a context or of another component, which is analysed where it is written. */
const ANALYSED_ELSEWHERE: readonly (Origin | undefined)[] = ["props", "context", "module", "callback"];

/** A write to such an object is told to other components, so it needs a record of its own. */
function isSeenByOthers({ kind, origin, sharedAs, isCell }: HeapObject): boolean {
  return kind !== "function" && (isCell || origin === "context" || sharedAs.length > 0);
}

export function callUnknown(machine: Machine, callee: HeapObject | undefined, call: Call): Value {
  const { site, resultUse } = call;
  const { heap } = machine;
  const isPlatform = callee?.kind === "platform";
  const isCallback = ANALYSED_ELSEWHERE.includes(callee?.origin);
  const isExport = callee?.origin === "package" || callee?.origin === "server";
  const details = { unlikely: !resultUse.ignored, why: passedTo(site) };

  // The props and the exports of a package only hold the function.
  const receiver = only(call.receiver, (object) => {
    const isHolder = (object.origin === "props" && !object.parent) || (isExport && object.root === callee.root);
    return !isHolder && object !== machine.promise && !object.exported;
  });
  const maker = callee?.origin === "unknown" ? valueOf(callee.root) : PRIMITIVE;
  const args = union(...call.args, call.rest ?? PRIMITIVE);
  const given = union(receiver, maker, args);

  if (callee && !isPlatform) machine.record("call", callee, ANY, details);
  if (isExport) machine.record("read all", callee.root);
  if (isPlatform) machine.mark("outside", "varies");
  else if (!isCallback) machine.mark("unknown");
  else if (callee?.origin !== "module") machine.mark("callback");
  if (callee?.origin === "server") machine.mark("server");
  if (callee?.root.usesLibrary) machine.mark("hook", "store", "updates", "library");
  if (resultUse.ignored && !isCallback && !callee?.root.isCell) machine.mark("effect");

  const result = isPlatform ? machine.platform : machine.allocateExternal(isCallback ? "callback" : "unknown", site);
  if (!isPlatform) heap.add(result, HELD, given);
  result.isTransient ||= !isPlatform && site.type === "NewExpression";
  result.isCell ||= callee?.root.isCell ?? false;
  readAll(machine, given, site, details.why);

  // What a parent does to its own objects, its analysis tells.
  const exposed = union(given, only(heap.reach(given), isSeenByOthers));
  const changed = isCallback ? only(exposed, ({ origin }) => origin !== "props" && origin !== "context") : exposed;
  if (!isPlatform || !READS_ONLY.has(calleeName(site) ?? "")) {
    const unlikely = details.unlikely || isCallback || isPlatform;
    for (const object of changed) machine.record("write all", object, ANY, { unlikely });
  }
  if (resultUse.ignored && !isPlatform && !isCallback) {
    keep(machine, isExport ? valueOf(callee.root) : receiver, args);
    linkArguments(machine, call.args);
  }

  const timings: Timing[] = resultUse.awaited || machine.at.awaited ? ["now"] : ["now", "later"];
  machine.timed(isPlatform && timings.length > 1 ? ["later"] : timings, () => {
    const results = callAll(machine, given, valueOf(result), site);
    for (const object of results) machine.record("read all", object, ANY, details);
    if (!isPlatform) heap.add(result, HELD, results);
  });
  return valueOf(result);
}

/** A call that is made for its effect may store one argument in another. */
function linkArguments({ heap }: Machine, args: readonly Value[]): void {
  for (const [index, holders] of args.entries()) {
    const others = only(union(...args.toSpliced(index, 1)), ({ kind }) => kind !== "platform" && kind !== "function");
    if (others.size === 0) continue;
    for (const holder of only(holders, ({ kind, isTransient }) => CONTAINERS.includes(kind) && !isTransient))
      heap.add(holder, ANY, others);
  }
}

/** A call that is made for its effect may keep its arguments, and change them later. */
function keep(machine: Machine, keepers: Value, args: Value): void {
  for (const keeper of keepers) {
    machine.record("write all", keeper);
    machine.heap.add(keeper.root, HELD, args);
  }
  machine.timed(["later"], () => {
    for (const object of args) machine.record("write all", object, ANY, { unlikely: !object.isCell });
  });
}
