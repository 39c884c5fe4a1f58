// moon-spa's action protocol: from a parsed request to its `result`.
import { decode, encode, isFields, type Fields } from "../calls/wire.ts";
import { setOwner } from "../reactive/owner.ts";
import { createPage, inPage, type Site } from "../render/page.ts";
import { ActionError } from "../server/action-error.ts";
import { Call, layOver, type ServerFunctionEntry, type ServerModule } from "./call.ts";
import { conform } from "./conform.ts";
import { Mismatch } from "./mismatch.ts";
import type { ComponentShapes, ShapeIndex } from "./shape.ts";

export interface ServerComponent extends ComponentShapes {
  readonly functions: ServerModule;
}

/** By the name on the wire. */
export type FindComponent = (name: string) => ServerComponent | undefined | Promise<ServerComponent | undefined>;

/** Encoded for the wire. */
export interface ActionResult {
  readonly state: unknown;
  readonly props: Fields;
  readonly value?: unknown;
}

interface Input {
  readonly props: Fields;
  readonly state: Fields;
  readonly args: unknown[];
}

/** Throws an `ActionError` for a faulty request, before any user code has run. `logs` is read at the end. */
export function performAction(body: unknown, find: FindComponent, logs: string[] = []): Promise<ActionResult> {
  if (!isFields(body)) throw new ActionError("The body must be a JSON object.");
  const { component: componentName, kind = "action", name } = body;
  if (typeof componentName !== "string") throw new ActionError("`component` must be a string.");
  if (typeof name !== "string") throw new ActionError("`name` must be a string.");
  if (kind !== "action" && kind !== "lifecycle") throw new ActionError('`kind` must be "action" or "lifecycle".');

  const start = (component: ServerComponent | undefined): Promise<ActionResult> => {
    if (!component) throw new ActionError(`Unknown component: ${componentName.slice(0, 200)}`);
    return startCall(component, kind, name, body, logs);
  };
  // Promises are most of what a small call costs, so none is made that can be spared.
  const found = find(componentName);
  return found instanceof Promise ? found.then(start) : start(found);
}

function startCall(
  component: ServerComponent,
  kind: string,
  name: string,
  body: Fields,
  logs: string[],
): Promise<ActionResult> {
  const key = `${kind}:${name}`;
  const entry = component.functions[key];
  if (!entry) throw new ActionError(`Unknown ${kind}: ${name.slice(0, 200)}`);

  const input: Input = {
    props: checked("props", decoded("props", body.props ?? {}), component.props, component) as Fields,
    state: checked("state", decoded("state", body.state ?? {}), component.state, component) as Fields,
    args: checkedArguments(decoded("args", body.args ?? []), component.args[key]!, component),
  };
  // As a page of its own, so that the stores which it touches are its alone.
  return inPage(createPage(), (site) => {
    setOwner(site);
    const result = run(entry, site, input, logs);
    setOwner(undefined);
    return result;
  });
}

function decoded(field: string, encoded: unknown): unknown {
  try {
    return decode(encoded);
  } catch (error) {
    throw new ActionError(`\`${field}\` cannot be read: ${(error as Error).message}.`);
  }
}

function checked(field: string, value: unknown, index: ShapeIndex, { shapes }: ComponentShapes): unknown {
  const result = conform(value, index, shapes);
  if (result instanceof Mismatch) throw new ActionError(result.describe(field, shapes));
  return result;
}

/** As in JavaScript, arguments that the function does not take are ignored. */
function checkedArguments(args: unknown, index: ShapeIndex, component: ComponentShapes): unknown[] {
  const shape = component.shapes[index]!;
  const isFixed = shape.kind === "list" && shape.rest === undefined && Array.isArray(args);
  return checked("args", isFixed ? args.slice(0, shape.first?.length ?? 0) : args, index, component) as unknown[];
}

async function run(entry: ServerFunctionEntry, site: Site, input: Input, logs: string[]): Promise<ActionResult> {
  const { lean, shown, mergesResult } = entry;
  const { setup } = lean?.given.every((key) => Object.hasOwn(input.state, key)) ? lean : entry;
  const call = new Call();
  const made = setup(input.props, site, call);
  const { run, state = {}, data } = made instanceof Promise ? await made : made;
  layOver(state, input.state);
  const changedData = data && shown && call.watch(data, shown);
  const value = await run(...input.args);
  const merged = mergesResult && isFields(value) ? value : undefined;
  const changed = (changedData ?? merged) && { ...changedData?.(), ...merged };
  return {
    state: encode(state),
    props: changed ? (encode({ ...changed, __moon_logs__: logs }) as Fields) : { __moon_logs__: logs },
    value: value === undefined ? value : encode(value),
  };
}
