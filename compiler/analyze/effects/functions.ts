// Runs the project's own functions.
import type { Node } from "oxc-parser";
import { patternNames } from "../../syntax/nodes.ts";
import { hoistedFrom, usesIn } from "../../syntax/references.ts";
import { argument, argumentsFrom, type Call } from "./calls.ts";
import { evaluate } from "./expressions.ts";
import { ANY, type Closure, HELD, type HeapObject, only, PRIMITIVE, union, type Value, valueOf } from "./heap.ts";
import { callNative } from "./globals.ts";
import { type Activation, type ResultUse, type Machine, newActivation } from "./machine.ts";
import { bindPattern } from "./patterns.ts";
import { arrayOf, writeProperty } from "./properties.ts";
import { execute } from "./statements.ts";
import { Trace } from "./trace.ts";
import { declareVariable, inScope, readName, writeName } from "./variables.ts";

type FunctionNode = Extract<Node, { params: unknown; async: boolean }>;

/** Past this depth a function is no longer run, but taken to do anything with all that it names. */
const MAX_CALL_DEPTH = 60;
/** Further calls of one function in one unit share an activation. */
const MAX_ACTIVATIONS = 6;

/** The variable that gathers what a function returns. No code can spell it. */
export const RETURNED = "return";
export const YIELDED = "yield";

export function closureOf(machine: Machine, node: Closure["node"], accessor?: HeapObject["accessor"]): HeapObject {
  const object = machine.allocate("function", node);
  object.closure ??= { node, scope: machine.at.scope };
  object.accessor = accessor;
  return object;
}

/**
 * Runs `body` as a call of `callee`. Each unit has its own runs, told apart by their last two calls, so what one
 * caller passes to a helper does not come out at another.
 */
export function activate(machine: Machine, callee: HeapObject, call: Call, body: () => void): void {
  const { trace, stack, awaited } = machine.at;
  const { node, scope } = callee.closure!;
  const resultUse = { ignored: call.resultUse.ignored, awaited: call.resultUse.awaited || awaited };
  const activation = activationFor(machine, callee, call, resultUse);
  const hasRun = activation.ranInPass === machine.heap.pass;
  if (!hasRun) activation.trace = new Trace();
  trace.links.push({ timing: "now", trace: activation.trace });
  machine.within(
    { activation, scope, trace: activation.trace, resultUse, awaited: false, stack: [...stack, node] },
    body,
  );
}

function activationFor(
  machine: Machine,
  callee: HeapObject,
  { site, isGuess }: Call,
  resultUse: ResultUse,
): Activation {
  const { unit, activation: caller, stack } = machine.at;
  const { node } = callee.closure!;
  const activations = (callee.activations ??= new Map<string, Activation>());
  const kindOfCall = `${unit.id} ${resultUse.ignored} ${resultUse.awaited}`;
  const ownKey = `${kindOfCall} ${site.start} ${site.end} ${isGuess ? "" : caller.site?.end}`;
  const count = unit.activationCounts.get(node) ?? 0;
  // Each activation makes closures of its own, which have activations in turn, so their number needs a limit.
  const isShared =
    !activations.has(ownKey) && (count >= (machine.isCoarse ? 0 : MAX_ACTIVATIONS) || stack.includes(node));
  const key = isShared ? kindOfCall : ownKey;
  if (!activations.has(key)) {
    activations.set(key, newActivation(isShared ? undefined : site));
    unit.activationCounts.set(node, count + 1);
  }
  return activations.get(key)!;
}

/** True the first time in a pass. On later calls, the parameters only gain values. */
export function isFirstRun({ at, heap }: Machine): boolean {
  const isFirst = at.activation.ranInPass !== heap.pass;
  at.activation.ranInPass = heap.pass;
  return isFirst;
}

export function callClosure(machine: Machine, callee: HeapObject, call: Call): Value {
  const node = callee.closure!.node as FunctionNode;
  if (!node.body) return PRIMITIVE;
  if (machine.isExhausted || machine.at.stack.length > MAX_CALL_DEPTH) return assumeTheWorst(machine, callee, call);

  // A generator runs whenever it is asked for more, and an async function goes on after its caller.
  const goesOn = node.generator || (node.async && !call.resultUse.awaited && !machine.at.awaited);
  let result = PRIMITIVE;
  const run = (): void => activate(machine, callee, call, () => (result = runFunction(machine, node, call)));
  if (goesOn) machine.timed(["now", "later"], run);
  else run();

  if (!node.generator) return node.async ? union(result, valueOf(machine.promise)) : result;
  const generator = machine.allocateExternal("unknown", call.site, "generator");
  generator.isTransient = true;
  machine.heap.add(generator, HELD, union(valueOf(callee), result, argumentsFrom(call, 0), call.receiver));
  machine.heap.add(generator, ANY, result);
  return valueOf(generator);
}

function runFunction(machine: Machine, node: FunctionNode, call: Call): Value {
  const { heap } = machine;
  const names = machine.namesOf(node, () => namesInFunction(node));
  return inScope(machine, node, names, () => {
    const { object: scope } = machine.at.scope;
    const isFirst = isFirstRun(machine);
    if (names.has("this")) heap.add(scope, "this", call.receiver);
    if (names.has("arguments")) heap.add(scope, "arguments", argumentsFrom(call, 0));
    node.params.forEach((parameter, index) => {
      heap.add(
        scope,
        `${index}`,
        parameter.type === "RestElement" ? argumentsFrom(call, index) : argument(call, index),
      );
    });
    if (isFirst) runBody(machine, node, call);
    return union(heap.get(scope, RETURNED), heap.get(scope, YIELDED));
  });
}

function runBody(machine: Machine, node: FunctionNode, call: Call): void {
  const { heap } = machine;
  const { object: scope } = machine.at.scope;
  if (node.type === "FunctionExpression" && node.id) {
    declareVariable(machine, node.id.name, valueOf(closureOf(machine, node)), node);
  }
  node.params.forEach((parameter: Node, index) => {
    const given = heap.get(scope, `${index}`);
    if (parameter.type === "RestElement") bindPattern(machine, parameter.argument, arrayOf(machine, given, parameter));
    else if (parameter.type !== "TSParameterProperty") bindPattern(machine, parameter, given);
    else {
      bindPattern(machine, parameter.parameter, given);
      const [name] = patternNames(parameter);
      writeProperty(machine, heap.get(scope, "this"), name!, heap.get(scope, name!), call.site);
    }
  });
  if (node.body!.type === "BlockStatement") execute(machine, node.body!);
  else heap.add(scope, RETURNED, evaluate(machine, node.body!, machine.at.resultUse));
}

function namesInFunction(node: FunctionNode): string[] {
  return [
    RETURNED,
    ...node.params.flatMap(patternNames),
    ...hoistedFrom(node.body!),
    ...(node.type === "ArrowFunctionExpression" ? [] : ["this", "arguments", YIELDED]),
    ...(node.type === "FunctionExpression" && node.id ? [node.id.name] : []),
  ];
}

/** Takes the function to read and change all that it names, through any number of other functions. */
function assumeTheWorst(machine: Machine, callee: HeapObject, call: Call): Value {
  const { heap } = machine;
  const key = machine.at.unit;
  const result = machine.singleton(key, "external", { origin: "unknown", isTransient: true });
  // Storing a function where others can reach it counts as a call of it, which would lead here again.
  // An exhausted run that is not coarse is about to be thrown away.
  if (machine.isAssumingTheWorst || (machine.isExhausted && !machine.isCoarse)) return valueOf(result);
  machine.isAssumingTheWorst = true;
  const { trace } = machine.at;
  const covered = (trace.assumedOf ??= new Set());
  const reached = new Set<HeapObject>();
  const add = (value: Value): void => {
    for (const object of heap.reach(only(value, (one) => !covered.has(one)))) {
      if (!covered.has(object)) reached.add(object);
      covered.add(object);
    }
  };
  for (const value of [valueOf(callee), call.receiver, argumentsFrom(call, 0)]) add(value);
  for (const object of reached) {
    if (object.kind === "function" && object.name?.startsWith("lspa.")) {
      callNative(machine, object.name, { ...call, args: [], rest: undefined });
    }
    if (!object.closure) continue;
    const { node, scope } = object.closure;
    machine.within({ scope }, () => {
      for (const { node: name, use, path } of usesIn(node).references) {
        if (use === "write" && path.length === 0) writeName(machine, name, valueOf(result));
        add(readName(machine, name));
      }
    });
  }
  const data = only(reached, ({ kind }) => kind !== "function");
  heap.add(result, HELD, data);
  machine.mark("varies", "unknown", "effect");
  for (const object of data) {
    machine.record("read all", object, ANY, { why: "is used by code that is too large to follow" });
    machine.record("write all", object, ANY, { unlikely: true });
  }
  machine.timed(["later"], () => {
    for (const object of data) machine.record("write all", object, ANY, { unlikely: !object.isCell });
  });
  machine.isAssumingTheWorst = false;
  return valueOf(result);
}
