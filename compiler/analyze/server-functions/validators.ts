// The shapes of all that a request can bring to one component.
import type { Node } from "oxc-parser";
import type { Checker, Symbol, Type } from "typescript/async";
import type { ComponentShapes, Member, Shape, ShapeIndex } from "../../../runtime/host/shape.ts";
import type { ComponentModel, ServerFunction } from "../script/model.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { isFunction } from "../../syntax/nodes.ts";
import { spanIn } from "../../syntax/snippets.ts";
import { writtenFunction } from "./plan.ts";
import { isCallable, ShapeReader, Unvalidatable } from "./shapes.ts";
import { hasUnresolvedSignature } from "./unresolved-types.ts";

export interface ComponentTypes {
  /** With their defaults, so a prop that has one is not optional. */
  readonly props: Type;
  readonly state: Type | undefined;
  /** Each has one call signature, whose parameters are the arguments. */
  readonly functions: ReadonlyMap<ServerFunction, Type>;
  /** The variable that holds a server function. */
  variableOf(serverFunction: ServerFunction): Promise<Symbol | undefined>;
}

/**
 * Reads the shapes of props, state and arguments. A key that cannot be validated is dropped from requests, and is a
 * problem only if a function needs it.
 */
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

    for (const [container, { problems }] of [["props", props] as const, ["state", state] as const]) {
      const sent = call[container] ?? [];
      const links = lean.links.filter(({ binding }) => binding?.kind === container);
      for (const [key, problem] of problems) {
        const link = links.find(({ path }) => path[0] === key);
        const isNeeded = sent === true ? link || problem.reason !== "function" : sent.includes(key);
        if (isNeeded) refuse((link ?? links[0] ?? declaration).span, `${container}.${key}`, problem);
      }
    }
    const written = writtenFunction(serverFunction);
    const parameters = await readArguments(reader, checker, types.functions.get(serverFunction), written);
    if (typeof parameters === "number") {
      args[`${kind}:${name}`] = parameters;
      if (serverFunction.call && takesAnything(parameters, reader.shapes)) {
        const isLost = await hasUnresolvedSignature(checker, await types.variableOf(serverFunction));
        if (isLost) report(spanIn(model.parsed.script!, serverFunction.call.callee), "server_type_unresolved", name);
      }
      continue;
    }
    const parameter = isFunction(written) ? written.params[parameters.index] : undefined;
    const subject = parameter?.type === "Identifier" ? parameter.name : `args[${parameters.index}]`;
    refuse(spanIn(model.parsed.script!, parameter ?? written), subject, parameters.problem);
  }
  return { shapes: reader.shapes, props: props.shape, state: state.shape, args };
}

/** The checker gives a function whose type it cannot find a list of any arguments. */
function takesAnything(parameters: ShapeIndex, shapes: readonly Shape[]): boolean {
  const list = shapes[parameters]!;
  return list.kind === "list" && list.rest !== undefined && shapes[list.rest]!.kind === "any";
}

async function orProblem<T>(reading: Promise<T>): Promise<T | Unvalidatable> {
  return reading.catch((error: unknown) => {
    if (error instanceof Unvalidatable) return error;
    throw error;
  });
}

async function readContainer(
  reader: ShapeReader,
  written: Type | undefined,
  container: "props" | "state",
): Promise<{ shape: ShapeIndex; problems: Map<string, Unvalidatable> }> {
  const keepsMethods = container === "state";
  // A prop that is `undefined` gets its default, but in the state that value would take the place of setup's.
  const presence = container === "props" ? { optional: true } : { omissible: true };
  const type = await written?.getNonNullableType();
  const problems = new Map<string, Unvalidatable>();
  const members: [string, Member][] = [];
  for (const field of type ? await reader.fieldsOf(type) : []) {
    if (keepsMethods && (await isCallable(field.type))) continue;
    const shape = await orProblem(reader.read(field.type, container));
    if (shape instanceof Unvalidatable) problems.set(field.name, shape);
    else members.push([field.name, { shape, ...presence }]);
  }
  // A member of unknown type must not slip in through the index signature.
  const indexes = type && problems.size === 0 ? await orProblem(reader.indexesOf(type)) : [];
  if (indexes instanceof Unvalidatable) problems.set("…", indexes);
  const isUntyped = type?.isIntrinsicType() && ["any", "unknown"].includes(type.intrinsicName);
  const anyKey = (): { key: ShapeIndex; value: ShapeIndex }[] => [
    { key: reader.add({ kind: "string" }), value: reader.add({ kind: "any" }) },
  ];
  const validIndexes = indexes instanceof Unvalidatable ? [] : indexes;
  const open = isUntyped ? anyKey() : validIndexes;
  return { shape: reader.add({ kind: "object", members, indexes: open }), problems };
}

/** The list of the parameters, or the first one that cannot be validated. */
async function readArguments(
  reader: ShapeReader,
  checker: Checker,
  type: Type | undefined,
  written: Node,
): Promise<ShapeIndex | { index: number; problem: Unvalidatable }> {
  const [signature] = (await type?.getCallSignatures()) ?? [];
  // A function whose type is not known must not be taken for one without parameters.
  if (!signature && !(isFunction(written) && written.params.length === 0)) {
    const text = type ? await checker.typeToString(type) : "unknown";
    return { index: 0, problem: new Unvalidatable(text, "unresolved") };
  }
  const parameters = (await signature?.getParameters()) ?? [];
  const first: Member[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const isRest = signature!.hasRestParameter && index === parameters.length - 1;
    const declared = await (isRest ? checker.getTypeOfSymbol(parameter) : checker.getParameterType(signature!, index));
    const shape = await orProblem(reader.read(declared, "args"));
    if (shape instanceof Unvalidatable) {
      // `server` gives all parameters as one tuple.
      const [step = "", offset = 0] = (isRest && /^\[(\d+)]/.exec(shape.path)) || [];
      shape.path = shape.path.slice(step.length);
      return { index: index + Number(offset), problem: shape };
    }
    const list = reader.shapes[shape]!;
    if (!isRest) first.push({ shape });
    else if (list.kind === "list") return reader.add({ ...list, first: [...first, ...(list.first ?? [])] });
    else if (first.length === 0) return shape;
    else if (list.kind === "any") return reader.add({ kind: "list", first, rest: shape });
    else return { index, problem: new Unvalidatable(await checker.typeToString(declared), "other") };
  }
  return reader.add({ kind: "list", first });
}
