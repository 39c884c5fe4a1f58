// Finds out what kind of function a call reaches, and has it run.
import type { Node } from "oxc-parser";
import { construct } from "./classes.ts";
import { callClosure } from "./functions.ts";
import { callNative } from "./globals.ts";
import { HELD, type HeapObject, only, PRIMITIVE, RESULT, union, type Value, valueOf } from "./heap.ts";
import type { ResultUse, Machine } from "./machine.ts";
import { ARRAY_METHODS, callBuiltInMethod, isBuiltInMethod } from "./methods.ts";
import { iterate, readAll, readProperty } from "./properties.ts";
import { callUnknown, passedTo, runHeld } from "./unknown-code.ts";

export interface Call {
  readonly site: Node;
  /** `this` */
  readonly receiver: Value;
  readonly args: readonly Value[];
  /** What any further argument may be, as after a spread. */
  readonly rest?: Value | undefined;
  readonly resultUse: ResultUse;
  /** Unknown code has the function, and may or may not call it. */
  readonly isGuess?: boolean;
}

export function argument({ args, rest }: Call, index: number): Value {
  return args[index] ?? rest ?? PRIMITIVE;
}

export function argumentsFrom({ args, rest }: Call, index: number): Value {
  return union(...args.slice(index), rest ?? PRIMITIVE);
}

export function callValue(machine: Machine, callees: Value, call: Call): Value {
  const callOne = (callee: HeapObject): Value => {
    if (callee.closure && "superClass" in callee.closure.node) return construct(machine, callee, call);
    if (callee.closure) return callClosure(machine, callee, call);
    if (callee.kind !== "function" && callee.kind !== "external" && callee.kind !== "platform") return PRIMITIVE;
    if (callee.kind !== "function") return callUnknown(machine, callee, call);
    // A built-in function that was given itself would be guessed at without end.
    if (call.isGuess && machine.guessed.has(callee)) return PRIMITIVE;
    if (call.isGuess) machine.guessed.add(callee);
    const result = callee.run?.(call) ?? callNative(machine, callee.name!, call);
    if (call.isGuess) machine.guessed.delete(callee);
    return result;
  };
  return union(...[...callees].map(callOne));
}

export function callMethod(machine: Machine, name: string, call: Call): Value {
  const { receiver, site } = call;
  if (name === "then" || name === "catch" || name === "finally") return callBuiltInMethod(machine, name, call);

  const builtIn = only(receiver, (object) => takesBuiltInMethod(machine, object, name));
  const results = receiver.size === 0 || builtIn.size > 0 ? [callOnData(machine, name, call, builtIn)] : [];
  for (const object of receiver) {
    if (builtIn.has(object) || object === machine.promise) continue;
    const own = { ...call, receiver: valueOf(object) };
    if (object.kind === "function" && isFunctionMethod(name)) {
      results.push(callFunctionMethod(machine, name, own));
      continue;
    }
    const methods = readProperty(machine, own.receiver, name, site);
    const isUnlisted = object.kind !== "object" && object.kind !== "function" && !hasCallable(methods);
    results.push(isUnlisted ? callUnknown(machine, undefined, own) : callValue(machine, methods, own));
  }
  return union(...results);
}

function hasCallable(value: Value): boolean {
  return [...value].some(({ kind, origin }) => kind === "function" || kind === "platform" || origin !== undefined);
}

function takesBuiltInMethod({ heap }: Machine, object: HeapObject, name: string): boolean {
  if (!isBuiltInMethod(name) || object.exported || (object.kind === "function" && object.name)) return false;
  if (object.kind === "external") {
    const isExport = (object.origin === "package" || object.origin === "server") && !object.parent;
    const mayBeData = object.origin !== "server" || ARRAY_METHODS.has(name);
    return !isExport && mayBeData && !(object.origin === "props" && !object.parent);
  }
  return !hasCallable(heap.lookUp(object, name));
}

/** An object that was made elsewhere may have a method of its own under a built-in name. */
function callOnData(machine: Machine, name: string, call: Call, receiver: Value): Value {
  const { site } = call;
  const result = callBuiltInMethod(machine, name, { ...call, receiver });
  const mayBeCustom = ({ kind, origin }: HeapObject): boolean =>
    kind === "platform" || (kind === "external" && origin !== "load" && origin !== "data");
  const custom = only(receiver, mayBeCustom);
  for (const object of custom) if (object.origin === "unknown") runHeld(machine, object);
  if (ARRAY_METHODS.has(name) || custom.size === 0) return result;

  const unknown = only(
    custom,
    ({ kind, origin }) => kind === "platform" || origin === "unknown" || origin === "package",
  );
  const withObjects = argumentsFrom(call, 0).size > 0 || call.resultUse.ignored;
  readAll(machine, argumentsFrom(call, 0), site, passedTo(site));
  const others = [...unknown].map((object) => {
    // The result of a package's `get` or `format` may be anything that the object holds.
    if (!withObjects && object.kind === "external") return valueOf(object);
    return callUnknown(machine, object, { ...call, receiver: valueOf(object) });
  });
  return union(result, ...others);
}

const isFunctionMethod = (name: string): boolean => name === "call" || name === "apply" || name === "bind";

function callFunctionMethod(machine: Machine, name: string, call: Call): Value {
  const { site, receiver: target, args } = call;
  const receiver = argument(call, 0);
  if (name === "call") return callValue(machine, target, { ...call, receiver, args: args.slice(1) });
  if (name === "apply") {
    return callValue(machine, target, { ...call, receiver, args: [], rest: iterate(machine, argument(call, 1), site) });
  }
  const { heap } = machine;
  const bound = machine.allocate("function", site);
  heap.add(bound, RESULT, target);
  heap.add(bound, "this", receiver);
  heap.add(bound, HELD, argumentsFrom(call, 1));
  bound.run = (later) =>
    callValue(machine, heap.get(bound, RESULT), {
      ...later,
      receiver: heap.get(bound, "this"),
      ...(args.length > 1 && { args: [], rest: union(heap.get(bound, HELD), argumentsFrom(later, 0)) }),
    });
  return valueOf(bound);
}
