// moon-spa's action protocol: from a parsed request to its `result`.
import { type Attachment, decode, encode, isFields, type Fields } from "../calls/wire.ts";
import { setOwner } from "../reactive/owner.ts";
import { createPage, inPage, type RenderContext } from "../render/page.ts";
import type { RoutedScope } from "../router/route.ts";
import { ActionError } from "../server/action-error.ts";
import { unlessRedirect } from "../server/redirect.ts";
import { Call, overlayState, type ServerFunctionEntry, type ServerModule } from "./call.ts";
import { conform } from "./conform.ts";
import { decodeForm } from "./form-fields.ts";
import { Mismatch } from "./mismatch.ts";
import type { ComponentShapes, ShapeIndex } from "./shape.ts";

export interface ServerComponent extends ComponentShapes {
  readonly functions: ServerModule;
}

/** Finds a component by its name on the wire. */
export type FindComponent = (name: string) => ServerComponent | undefined | Promise<ServerComponent | undefined>;

/** The result of a call, encoded for the wire. */
export interface ActionResult {
  readonly state: unknown;
  readonly props: Fields;
  readonly value?: unknown;
}

export interface CallOptions {
  /** The lines logged during the call. The array is read when the call ends. */
  logs?: string[] | undefined;
  /** The fields of a form, which stand for the arguments. */
  form?: FormData;
  /** The files and bytes that came with the request. */
  received?: readonly Attachment[];
  /** Collects the files and bytes of the result. */
  answered?: Attachment[];
  /** Called with the keys of `data` that changed, with their whole values. */
  onData?: (changed: Fields) => void;
}

interface Input {
  readonly props: Fields;
  readonly state: Fields;
  readonly args: unknown[];
}

/** Validates a call and runs it. An invalid request throws an `ActionError` before any user code has run. */
export function performAction(body: unknown, find: FindComponent, options: CallOptions = {}): Promise<ActionResult> {
  if (!isFields(body)) throw new ActionError("The body must be a JSON object.");
  const { component: componentName, kind = "action", name } = body;
  if (typeof componentName !== "string") throw new ActionError("`component` must be a string.");
  if (typeof name !== "string") throw new ActionError("`name` must be a string.");
  if (kind !== "action" && kind !== "lifecycle") throw new ActionError('`kind` must be "action" or "lifecycle".');

  const start = (component: ServerComponent | undefined): Promise<ActionResult> => {
    if (!component) throw new ActionError(`Unknown component: ${componentName.slice(0, 200)}`);
    return startCall(component, kind, name, body, options);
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
  options: CallOptions,
): Promise<ActionResult> {
  const key = `${kind}:${name}`;
  const entry = component.functions[key];
  if (!entry) throw new ActionError(`Unknown ${kind}: ${name.slice(0, 200)}`);

  const input: Input = {
    props: checked("props", decoded("props", body.props ?? {}), component.props, component) as Fields,
    state: checkedState(body.state, component),
    args: options.form
      ? decodeForm(options.form, component.args[key]!, component.shapes)
      : checkedArguments(decoded("args", body.args ?? [], options.received), component.args[key]!, component),
  };
  const page = body.route === undefined ? createPage() : Object.assign(createPage(), checkedRoute(body.route));
  // The call runs as a page of its own, so that it shares no store with other requests.
  return inPage(page, (context) => {
    setOwner(context);
    const result = run(entry, context, input, options);
    setOwner(undefined);
    return result;
  });
}

export function checkedState(encoded: unknown, component: ComponentShapes): Fields {
  return checked("state", decoded("state", encoded ?? {}), component.state, component) as Fields;
}

/** Validates the `route` that a call brings. It comes from the visitor, so it proves nothing. */
function checkedRoute(sent: unknown): RoutedScope {
  const { path, base, query, params, meta } = isFields(sent) ? sent : {};
  const isText = (value: unknown): value is string => typeof value === "string";
  const hasParams = isFields(params) && Object.values(params).every(isText);
  if (!isText(path) || !isText(base) || !isText(query) || !hasParams || !isFields(meta))
    throw new ActionError("`route` must have `path`, `base`, `query`, `params` and `meta`.");
  return { route: { path, base, params: params as Record<string, string>, meta }, query: new URLSearchParams(query) };
}

function decoded(field: string, encoded: unknown, attachments?: readonly Attachment[]): unknown {
  try {
    return decode(encoded, attachments);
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

async function run(
  entry: ServerFunctionEntry,
  context: RenderContext,
  input: Input,
  options: CallOptions,
): Promise<ActionResult> {
  const { logs = [], answered, onData } = options;
  const { lean, shown, mergesResult } = entry;
  const { setup } = lean?.given.every((key) => Object.hasOwn(input.state, key)) ? lean : entry;
  const call = new Call();
  const made = setup(input.props, context, call);
  const { run, state = {}, data } = made instanceof Promise ? await made : made;
  overlayState(state, input.state);
  const changedData = data && shown && call.watch(data, shown);
  const changedWhole = data && onData && call.watch(data, true);
  const value = unlessRedirect(await run(...input.args));
  if (changedWhole) onData(changedWhole());
  const merged = mergesResult && isFields(value) ? value : undefined;
  const changed = (changedData ?? merged) && { ...changedData?.(), ...merged };
  return {
    state: encode(state, answered),
    props: changed ? (encode({ ...changed, __moon_logs__: logs }, answered) as Fields) : { __moon_logs__: logs },
    value: value === undefined ? value : encode(value, answered),
  };
}
