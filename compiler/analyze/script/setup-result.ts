// What setup gives its template: read from its `return`, or inferred from its locals.
import type { CallExpression, Node, ObjectProperty, ReturnStatement } from "oxc-parser";
import { isFunction, stringValue, unwrap } from "../../syntax/nodes.ts";
import { usesIn, noUses } from "../../syntax/references.ts";
import { impliedLink, initializerOf, pieceOf } from "./declarations.ts";
import type { ScriptBuilder } from "./builder.ts";
import {
  HOOK_NAMES,
  type Binding,
  type ContainerName,
  type HookName,
  type Link,
  type ServerFunction,
} from "./model.ts";
import { LiteralFields, objectIn, operandsOf, readOp } from "./ops.ts";
import { noteMerge, type MutablePropsModel } from "./props.ts";

export interface SetupResult {
  readonly containers: Partial<Record<ContainerName, Binding>>;
  readonly actions: Map<string, Binding>;
  readonly hooks: Record<HookName, Link[]>;
}

const CONTAINER_NAMES = ["props", "state", "data"] as const;

export function readSetupResult(
  builder: ScriptBuilder,
  returned: ReturnStatement | undefined,
  props: MutablePropsModel,
): SetupResult {
  const result: SetupResult = {
    containers: {},
    actions: new Map(),
    hooks: { created: [], mounted: [], updated: [], unmounted: [] },
  };
  for (const binding of builder.setupScope.values()) {
    if (builder.isCallOf(initializerOf(binding.declarations[0]), "server")) binding.kind = "function";
  }
  // A local that was not returned is visible to the template all the same, and should behave as its name says.
  for (const name of CONTAINER_NAMES) result.containers[name] = builder.setupScope.get(name);
  if (returned?.argument) readReturn(builder, returned.argument, result, props);
  else inferFunctions(builder, result);

  result.containers.props ??= props.parameter;
  for (const name of ["state", "data"] as const) {
    const binding = result.containers[name];
    if (binding?.kind === "value") binding.kind = name;
    else if (binding?.kind !== "import") delete result.containers[name];
  }
  return result;
}

function inferFunctions(builder: ScriptBuilder, { actions, hooks }: SetupResult): void {
  for (const [name, binding] of builder.setupScope) {
    if (binding.kind !== "function") continue;
    if (isHookName(name)) hooks[name].push(impliedLink(binding, binding.declarations[0]!.span, [], "call"));
    else if (!name.startsWith("_")) actions.set(name, binding);
  }
}

function isHookName(name: string): name is HookName {
  return (HOOK_NAMES as readonly string[]).includes(name);
}

function readReturn(builder: ScriptBuilder, written: Node, result: SetupResult, props: MutablePropsModel): void {
  const object = objectIn(builder, written, "What setup returns");
  if (!object) return;
  const fields = new LiteralFields(builder, object, "What setup returns", [...CONTAINER_NAMES, "actions", "lifecycle"]);
  for (const name of CONTAINER_NAMES) {
    const value = fields.optional(name);
    if (!value) continue;
    const local = localNamed(builder, value, "setup");
    const isMerge = !local && name === "props" && noteMerge(builder, value, props);
    const binding = local ?? builder.addReturned(name, isMerge ? "props" : "value", value);
    result.containers[name] = binding;
    if (isMerge) props.parameter.declarations.push(binding.declarations[0]!);
  }

  const group = (name: string, allowed?: readonly string[]): Map<string, ObjectProperty> => {
    const value = fields.optional(name);
    const members = value && objectIn(builder, value, `\`${name}\``);
    return members
      ? new LiteralFields(builder, members, `\`${name}\``, allowed).all
      : new Map<string, ObjectProperty>();
  };
  for (const [name, { value, method }] of group("actions")) {
    const binding = callableOf(builder, name, value, method);
    if (binding) result.actions.set(name, binding);
  }
  for (const [name, property] of group("lifecycle", HOOK_NAMES)) {
    if (isHookName(name)) result.hooks[name] = readHook(builder, name, property, result.actions);
  }
}

function localNamed(builder: ScriptBuilder, written: Node, only?: "setup"): Binding | undefined {
  const node = unwrap(written);
  if (node.type !== "Identifier") return undefined;
  const binding = only ? builder.setupScope.get(node.name) : builder.lookUp(node.name);
  return binding?.prop === undefined ? binding : undefined;
}

function callableOf(builder: ScriptBuilder, name: string, written: Node, method: boolean): Binding | undefined {
  if (builder.constantValue(written).type !== "ObjectExpression") {
    return localNamed(builder, written) ?? builder.addReturned(name, "function", written, method);
  }
  const op = readOp(builder, written);
  if (!op) return undefined;
  const uses = { ...noUses(), references: operandsOf(op).flatMap((operand) => usesIn(operand).references) };
  const piece = pieceOf(builder.script, op.node, uses);
  return builder.addUnnamed(name, "function", (names) => ({ ...piece, form: "op", scope: "setup", names, op }));
}

function readHook(
  builder: ScriptBuilder,
  name: HookName,
  { value, method }: ObjectProperty,
  actions: Map<string, Binding>,
): Link[] {
  const list = builder.constantValue(value);
  const steps = list.type === "ArrayExpression" ? list.elements.filter((step) => step !== null) : [value];
  return steps.flatMap((step) => {
    const actionName = stringValue(step);
    const binding = actionName === undefined ? callableOf(builder, name, step, method) : actions.get(actionName);
    if (!binding && actionName !== undefined)
      builder.report(builder.span(step), "action_unknown", actionName, [...actions.keys()]);
    return binding ? [impliedLink(binding, builder.span(step), [], "call")] : [];
  });
}

/** Marks the declarations that run on the server: each `server(…)`, and the actions and hooks that `isOnServer` names. */
export function findServerFunctions(
  builder: ScriptBuilder,
  { actions, hooks }: SetupResult,
  isOnServer: (callable: string) => boolean,
): ServerFunction[] {
  const found: ServerFunction[] = [];
  const mark = (binding: Binding, name: string, kind: ServerFunction["kind"], callable: boolean): void => {
    const declaration = binding.declarations[0];
    if (!declaration || declaration.server || declaration.scope !== "setup") return;
    const value = initializerOf(declaration) ?? declaration.node!;
    const call = builder.isCallOf(value, "server") ? (unwrap(value) as CallExpression) : undefined;
    if (!call && !(callable && isOnServer(binding.name) && isFunction(unwrap(value)))) return;
    const namesakes = found.filter((other) => other.kind === kind && other.name.split(".")[0] === name).length;
    declaration.server = { name: namesakes ? `${name}.${namesakes}` : name, kind, declaration, call };
    found.push(declaration.server);
  };
  for (const [name, binding] of actions) mark(binding, name, "action", true);
  for (const name of HOOK_NAMES) for (const { binding } of hooks[name]) mark(binding!, name, "lifecycle", true);
  for (const [name, binding] of builder.setupScope) mark(binding, name, "action", false);
  return found;
}
