import type { Class, Node } from "oxc-parser";
import { isTypeOnly } from "../../syntax/nodes.ts";
import { argumentsFrom, type Call, callValue } from "./calls.ts";
import { evaluate, propertyKey } from "./expressions.ts";
import { activate, callClosure, closureOf, isFirstRun } from "./functions.ts";
import { type HeapObject, PRIMITIVE, PROTOTYPE, union, type Value, valueOf } from "./heap.ts";
import { type Machine, USED } from "./machine.ts";
import { writeProperty } from "./properties.ts";
import { execute } from "./statements.ts";
import { callUnknown } from "./unknown-code.ts";
import { declareVariable, inScope } from "./variables.ts";

/** The variable that holds the class which a class extends. */
export const SUPER = "super";
const CONSTRUCTOR = "new";
const THIS = new Set(["this"]);

export function evaluateClass(machine: Machine, node: Class): Value {
  const { heap } = machine;
  const parents = node.superClass ? evaluate(machine, node.superClass) : PRIMITIVE;
  return inScope(machine, node, new Set([SUPER, ...(node.id ? [node.id.name] : [])]), () => {
    const made = closureOf(machine, node);
    const prototype = machine.allocate("object", node, "prototype");
    heap.add(machine.at.scope.object, SUPER, parents);
    if (node.id) declareVariable(machine, node.id.name, valueOf(made), node);
    heap.add(made, "prototype", valueOf(prototype));
    for (const parent of parents) {
      if (!parent.closure) continue;
      heap.add(made, PROTOTYPE, valueOf(parent));
      heap.add(prototype, PROTOTYPE, heap.get(parent, "prototype"));
    }
    for (const member of node.body.body) {
      if (member.type === "MethodDefinition" && member.kind === "constructor")
        heap.add(made, CONSTRUCTOR, valueOf(closureOf(machine, member.value)));
      else if (member.type === "MethodDefinition") defineMember(machine, member.static ? made : prototype, member);
      else if (member.type === "StaticBlock" || ("static" in member && member.static))
        withThis(machine, member, valueOf(made), () => defineMember(machine, made, member));
    }
    // A decorator may do anything with the class.
    if ([node, ...node.body.body].some((part) => "decorators" in part && part.decorators.length > 0))
      callUnknown(machine, undefined, { site: node, receiver: PRIMITIVE, args: [valueOf(made)], resultUse: USED });
    return valueOf(made);
  });
}

/** Puts a method or a field on its object. */
export function defineMember(machine: Machine, holder: HeapObject, member: Node): void {
  if (member.type === "StaticBlock") return execute(machine, member);
  if (isTypeOnly(member) || !("computed" in member) || !("key" in member) || !("value" in member) || !member.value)
    return;
  const key = propertyKey(machine, member.key, member.computed);
  if (member.type !== "MethodDefinition") {
    return writeProperty(machine, valueOf(holder), key, evaluate(machine, member.value), member);
  }
  const accessor = member.kind === "get" || member.kind === "set" ? member.kind : undefined;
  machine.heap.add(holder, key, valueOf(closureOf(machine, member.value, accessor)));
}

function withThis(machine: Machine, node: Node, receiver: Value, run: () => void): void {
  inScope(machine, node, THIS, () => {
    machine.heap.add(machine.at.scope.object, "this", receiver);
    run();
  });
}

/** `new`, of a class or a function of the project's. */
export function construct(machine: Machine, callee: HeapObject, call: Call): Value {
  const instance = machine.allocate("object", call.site, "instance");
  instance.isTransient = true;
  machine.heap.add(instance, PROTOTYPE, machine.heap.get(callee, "prototype"));
  return union(valueOf(instance), initialize(machine, valueOf(callee), { ...call, receiver: valueOf(instance) }));
}

/** Runs the constructors of `classes` on the call's receiver, as `super(…)` does. */
export function initialize(machine: Machine, classes: Value, call: Call): Value {
  const initializeWith = (callee: HeapObject): Value => {
    const node = callee.closure?.node;
    if (node) return "superClass" in node ? runClass(machine, callee, node, call) : callClosure(machine, callee, call);
    // The instance gets its other methods from a class that is built in or unknown, which may call ours.
    const args = callee.kind === "function" ? call.args : [...call.args, call.receiver];
    const base = callValue(machine, valueOf(callee), { ...call, args, receiver: PRIMITIVE, resultUse: USED });
    for (const instance of call.receiver) machine.heap.add(instance, PROTOTYPE, base);
    return PRIMITIVE;
  };
  return union(...[...classes].map(initializeWith));
}

function runClass(machine: Machine, callee: HeapObject, node: Class, call: Call): Value {
  const { heap } = machine;
  const constructors = heap.get(callee, CONSTRUCTOR);
  activate(machine, callee, call, () =>
    withThis(machine, node.body, call.receiver, () => {
      const { object: scope } = machine.at.scope;
      heap.add(scope, "arguments", argumentsFrom(call, 0));
      if (!isFirstRun(machine)) return;
      const receiver = heap.get(scope, "this");
      if (constructors.size === 0) {
        const parents = heap.get(callee.closure!.scope.object, SUPER);
        initialize(machine, parents, { ...call, receiver, args: [], rest: heap.get(scope, "arguments") });
      }
      const fields = node.body.body.filter((member) => "static" in member && !member.static);
      for (const field of fields.filter(({ type }) => type !== "MethodDefinition"))
        for (const instance of receiver) defineMember(machine, instance, field);
    }),
  );
  return callValue(machine, constructors, call);
}
