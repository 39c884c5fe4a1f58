// The forms of the language itself: props with defaults, `state`, `data`, `load`, `server` and ops.
import type { CallExpression, Node } from "oxc-parser";
import { isFunction, primitiveKind, propertiesOf, resultsOf, unwrap } from "../../syntax/nodes.ts";
import type { ContainerName, Declaration, Op, ServerFunction } from "../script/model.ts";
import { writtenFunction } from "../server-functions/plan.ts";
import { argumentsFrom, type Call, callValue } from "./calls.ts";
import { evaluate, valueOfNode } from "./expressions.ts";
import { closureOf } from "./functions.ts";
import { ANY, type HeapObject, PRIMITIVE, union, type Value, valueOf } from "./heap.ts";
import { runPlainDeclaration } from "./imports.ts";
import { makeReactive } from "./library.ts";
import { IGNORED, type Machine, USED } from "./machine.ts";
import { readAll, readProperty, writeProperty } from "./properties.ts";
import { execute } from "./statements.ts";
import { declareVariable, inScope, readVariable } from "./variables.ts";

export function propsObject(machine: Machine): HeapObject {
  return machine.singleton("props", "external", { origin: "props" });
}

export function loadResult(machine: Machine, call: Node): HeapObject {
  return machine.singleton(call, "external", { origin: "load" });
}

function container(machine: Machine, name: ContainerName, site: Node): Value {
  const binding = machine.model.containers[name]?.binding;
  return binding ? readVariable(machine, binding.name, machine.setupScope, site) : PRIMITIVE;
}

/** Gives `undefined` for an ordinary call. */
export function callIntrinsic(machine: Machine, node: CallExpression): Value | undefined {
  if (!machine.at.scope.source.links) return undefined;
  const { loads, stateFields } = machine.model;
  if (loads.some(({ call }) => call === node)) {
    const call = { site: node, receiver: PRIMITIVE, args: [], resultUse: { ignored: false, awaited: true } };
    const [loader] = node.arguments;
    if (loader) machine.timed(["load"], () => callValue(machine, evaluate(machine, loader), call));
    machine.mark("load");
    return valueOf(loadResult(machine, node), machine.promise);
  }
  const field = stateFields.find(({ call }) => call === node);
  if (!field) return undefined;
  const props = valueOf(propsObject(machine));
  const passed = field.prop === undefined ? PRIMITIVE : readProperty(machine, props, field.prop, node);
  if (field.cast !== "raw") readAll(machine, passed, node);
  return union(
    field.cast === "raw" ? passed : PRIMITIVE,
    field.fallback ? evaluate(machine, field.fallback) : PRIMITIVE,
  );
}

/** A declaration of the component's own file. */
export function runOwnDeclaration(machine: Machine, declaration: Declaration): Value {
  const { model } = machine;
  const { state, data } = model.containers;
  const site = declaration.node!;
  const declared = (value: Value): Value => {
    declareVariable(machine, declaration.names[0]!, value, site);
    return value;
  };
  const functionOf = (run: (call: Call) => Value): Value => {
    const object = machine.allocate("function", site, "intrinsic");
    object.run = run;
    object.isCell = declaration.server !== undefined;
    return declared(valueOf(object));
  };

  if (declaration.server) return functionOf((call) => callServer(machine, declaration.server!, call));
  if (declaration.form === "op") return functionOf((call) => runOps(machine, declaration.op, call));
  if (model.propsParameter.declarations.includes(declaration)) return addDefaults(machine, declaration);
  if (data?.binding.parts && data.binding.declarations[0] === declaration) return declared(runParts(machine));

  let value: Value;
  if (declaration.form === "returned") value = declared(evaluate(machine, declaration.initializer));
  else value = runPlainDeclaration(machine, declaration, isUnused(machine, declaration));
  const isState = state?.binding.kind === "state" && state.binding.declarations[0] === declaration;
  return isState && state.initializer ? makeReactive(machine, value) : value;
}

function isUnused({ model }: Machine, declaration: Declaration): boolean {
  if (declaration.exported || !declaration.uses.runsCode) return false;
  const bindings = [...Object.values(model.containers), ...model.links].map(({ binding }) => binding);
  return !bindings.some((binding) => binding?.declarations.includes(declaration));
}

/** Each key of `data` is a unit of its own, since they ship one by one. */
function runParts(machine: Machine): Value {
  const { binding, initializer } = machine.model.containers.data!;
  const data = machine.allocate("object", initializer!);
  for (const [key, part] of binding.parts!) {
    machine.runUnit(part, { phase: "setup", span: part.span }, machine.at.scope, () => {
      const value = part.node?.type === "Property" ? evaluate(machine, part.node.value) : PRIMITIVE;
      machine.record("declare", data, key);
      machine.heap.add(data, key, value);
    });
  }
  return valueOf(data);
}

/** `props = { title: "x", ...props }` and `setup({ title = "x" })` read no prop by themselves. */
function addDefaults(machine: Machine, declaration: Declaration): Value {
  const { merges, parameterDefaults } = machine.model.props;
  const site = declaration.node!;
  const props = propsObject(machine);
  const add = (key: string, node: Node): void => {
    machine.heap.add(props, key, evaluate(machine, node));
    machine.record("declare", props, key);
  };
  if (site.type === "ObjectPattern") for (const [key, value] of parameterDefaults) add(key, value);
  for (const { object, spread } of merges.filter(
    ({ object }) => object.start >= site.start && object.end <= site.end,
  )) {
    for (const [key, { value }] of propertiesOf(object).named) add(key, value);
    for (const part of object.properties) {
      if (part === spread || (part.type === "Property" && !part.computed)) continue;
      const source = evaluate(machine, part.type === "Property" ? part.value : part.argument);
      machine.heap.add(props, ANY, part.type === "Property" ? source : readProperty(machine, source, ANY, part));
      machine.record("declare", props, ANY);
    }
  }
  for (const name of declaration.names) machine.heap.add(machine.setupScope.object, name, valueOf(props));
  return valueOf(props);
}

/** The call sends its arguments and parts of the props and the state. The answer changes the state and `data`. */
function callServer(machine: Machine, serverFunction: ServerFunction, call: Call): Value {
  const { site } = call;
  const why = "is sent to a server function";
  const plan = machine.model.serverPlans.get(serverFunction)!.call;
  const written = writtenFunction(serverFunction);
  const answer = valueOf(machine.allocateExternal("data", site, "answer"));
  const state = container(machine, "state", site);
  machine.mark("outside", "varies");
  readAll(machine, argumentsFrom(call, 0), site, why);
  for (const key of plan.props === true ? [ANY] : (plan.props ?? []))
    readAll(machine, readProperty(machine, valueOf(propsObject(machine)), key, site), site, why);

  const keys = plan.state === true ? [ANY] : [...(plan.state ?? []), ...(plan.assigns ?? [])];
  machine.timed(["later"], () => {
    for (const key of keys) {
      const sent = readProperty(machine, state, key, site);
      readAll(machine, sent, site, why);
      for (const object of sent) machine.record("write all", object);
      writeProperty(machine, state, key, answer, site);
    }
    const merged = machine.modules.options.callables === "server" ? returnedKeys(written) : [];
    for (const key of merged) writeProperty(machine, container(machine, "data", site), key, answer, site);
  });
  const body = machine.within({ scope: machine.setupScope }, () =>
    machine.timed(["server"], () =>
      isFunction(written) ? valueOf(closureOf(machine, written)) : valueOfNode(machine, written),
    ),
  );
  machine.timed(["server"], () => callValue(machine, body, { ...call, args: [], rest: answer, resultUse: USED }));
  return union(answer, valueOf(machine.promise));
}

/** As in moon-spa, the keys of an object that a server function returns go into `data`. */
function returnedKeys(written: Node): string[] {
  if (!isFunction(written)) return [ANY];
  return resultsOf(written.body!).flatMap((returned) => {
    if (!returned) return [];
    const result = unwrap(returned);
    const properties = result.type === "ObjectExpression" ? propertiesOf(result) : undefined;
    return primitiveKind(result) ? [] : properties?.open === false ? [...properties.named.keys()] : [ANY];
  });
}

function runOps(machine: Machine, op: Op, call: Call): Value {
  machine.within({ scope: machine.setupScope }, () => runOp(machine, op, call));
  return PRIMITIVE;
}

function runOp(machine: Machine, op: Op, call: Call): void {
  const site = op.node;
  const state = container(machine, "state", site);
  const value = "value" in op && op.value ? valueOfNode(machine, unwrap(op.value)) : PRIMITIVE;
  if (op.condition) {
    const sides = [readProperty(machine, state, op.condition.key, site), evaluate(machine, op.condition.right)];
    readAll(machine, union(...sides), site);
  }
  switch (op.op) {
    case "set":
      return writeProperty(machine, state, op.key, value, site);
    case "add":
    case "sub":
    case "toggle":
      readAll(machine, union(value, readProperty(machine, state, op.key, site)), site);
      return writeProperty(machine, state, op.key, PRIMITIVE, site);
    case "multi":
      return op.steps.forEach((step) => runOp(machine, step, call));
    case "log":
      machine.mark("report");
      return readAll(machine, value, site, "is logged");
    case "set_prop":
      return writeProperty(machine, valueOf(propsObject(machine)), op.prop, value, site);
    case "js":
      return inScope(machine, site, new Set(["event"]), () => {
        declareVariable(machine, "event", argumentsFrom(call, 0), site);
        execute(machine, op.statements.root);
      });
    case "server_call": {
      const target = op.target ? readVariable(machine, op.target.name, machine.setupScope, site) : PRIMITIVE;
      return void callValue(machine, target, { ...call, args: [], rest: undefined, resultUse: IGNORED });
    }
  }
}
