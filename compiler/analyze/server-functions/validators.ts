// The shapes of all that a request can bring to one component.
import type { Checker, Type } from "typescript/async";
import type { ComponentShapes, Member, ShapeIndex } from "../../../runtime/host/shape.ts";
import type { ComponentModel, ServerFunction } from "../script/model.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { isFunction } from "../../syntax/nodes.ts";
import { spanIn } from "../../syntax/snippets.ts";
import { writtenFunction } from "./plan.ts";
import { isCallable, ShapeReader, Unvalidatable } from "./shapes.ts";

export interface ComponentTypes {
  readonly props: Type;
  readonly state: Type | undefined;
  readonly functions: ReadonlyMap<ServerFunction, Type>;
}

/** A key that cannot be validated is dropped from requests, and is a fault only if a function needs it. */
export async function readValidators(
  checker: Checker,
  model: ComponentModel,
  types: ComponentTypes,
  report: Report,
): Promise<ComponentShapes> {
  const reader = new ShapeReader(checker);
  const props = await readContainer(reader, types.props, "props");
  const state = await readContainer(reader, types.state, "state");
  const args: Record<string, ShapeIndex> = {};
  for (const serverFunction of model.serverFunctions) {
    const { name, kind, declaration } = serverFunction;
    const refuse = (span: Span, subject: string, { path, type, reason }: Unvalidatable): void =>
      report(span, "server_type_unvalidatable", name, subject + path, type, reason);
    const { call, lean } = model.serverPlans.get(serverFunction)!;

    for (const [container, { faults }] of [["props", props] as const, ["state", state] as const]) {
      const sent = call[container] ?? [];
      const links = lean.links.filter(({ binding }) => binding?.kind === container);
      for (const [key, fault] of faults) {
        const link = links.find(({ path }) => path[0] === key);
        const isNeeded = sent === true ? link || fault.reason !== "function" : sent.includes(key);
        if (isNeeded) refuse((link ?? links[0] ?? declaration).span, `${container}.${key}`, fault);
      }
    }
    args[`${kind}:${name}`] = await readArguments(
      reader,
      checker,
      types.functions.get(serverFunction),
      (index, fault) => {
        const written = writtenFunction(serverFunction);
        const parameter = isFunction(written) ? written.params[index] : undefined;
        const subject = parameter?.type === "Identifier" ? parameter.name : `args[${index}]`;
        refuse(spanIn(model.parsed.script!, parameter ?? written), subject, fault);
      },
    );
  }
  return { shapes: reader.shapes, props: props.shape, state: state.shape, args };
}

async function attempt<T>(reading: Promise<T>): Promise<T | Unvalidatable> {
  return reading.catch((error: unknown) => {
    if (error instanceof Unvalidatable) return error;
    throw error;
  });
}

async function readContainer(
  reader: ShapeReader,
  written: Type | undefined,
  container: "props" | "state",
): Promise<{ shape: ShapeIndex; faults: Map<string, Unvalidatable> }> {
  const keepsMethods = container === "state";
  // A prop that is `undefined` gets its default, but in the state that value would take the place of setup's.
  const presence = container === "props" ? { optional: true } : { omissible: true };
  const type = await written?.getNonNullableType();
  const faults = new Map<string, Unvalidatable>();
  const members: [string, Member][] = [];
  for (const field of type ? await reader.fieldsOf(type) : []) {
    if (keepsMethods && (await isCallable(field.type))) continue;
    const shape = await attempt(reader.read(field.type, keepsMethods));
    if (shape instanceof Unvalidatable) faults.set(field.name, shape);
    else members.push([field.name, { shape, ...presence }]);
  }
  // A member of unknown type must not slip in through the index signature.
  const indexes = type && faults.size === 0 ? await attempt(reader.indexesOf(type)) : [];
  if (indexes instanceof Unvalidatable) faults.set("…", indexes);
  const isUntyped = type?.isIntrinsicType() && ["any", "unknown"].includes(type.intrinsicName);
  const anyKey = (): { key: ShapeIndex; value: ShapeIndex }[] => [
    { key: reader.add({ kind: "string" }), value: reader.add({ kind: "any" }) },
  ];
  const open = isUntyped ? anyKey() : indexes instanceof Unvalidatable ? [] : indexes;
  return { shape: reader.add({ kind: "object", members, indexes: open }), faults };
}

async function readArguments(
  reader: ShapeReader,
  checker: Checker,
  type: Type | undefined,
  refuse: (index: number, fault: Unvalidatable) => void,
): Promise<ShapeIndex> {
  const [signature] = (await type?.getCallSignatures()) ?? [];
  const parameters = (await signature?.getParameters()) ?? [];
  const first: Member[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const isRest = signature!.hasRestParameter && index === parameters.length - 1;
    const written = await (isRest ? checker.getTypeOfSymbol(parameter) : checker.getParameterType(signature!, index));
    const shape = await attempt(reader.read(written));
    if (shape instanceof Unvalidatable) {
      // `server` gives all parameters as one tuple.
      const [step = "", offset = 0] = (isRest && /^\[(\d+)]/.exec(shape.path)) || [];
      shape.path = shape.path.slice(step.length);
      refuse(index + Number(offset), shape);
      break;
    }
    const list = reader.shapes[shape]!;
    if (!isRest) first.push({ shape });
    else if (list.kind === "list") return reader.add({ ...list, first: [...first, ...(list.first ?? [])] });
    else if (first.length === 0) return shape;
  }
  return reader.add({ kind: "list", first });
}
