import type { Node } from "oxc-parser";
import { childrenOf, keyName, primitiveKind, stringValue, unwrap } from "../../syntax/nodes.ts";
import { type Call, callMethod, callValue } from "./calls.ts";
import { construct, evaluateClass, initialize, SUPER } from "./classes.ts";
import { closureOf, YIELDED } from "./functions.ts";
import { ANY, type HeapObject, ITEMS, only, PRIMITIVE, PROTOTYPE, union, type Value, valueOf } from "./heap.ts";
import { importLater } from "./imports.ts";
import { callIntrinsic } from "./intrinsics.ts";
import { append, type ResultUse, IGNORED, type Machine, USED } from "./machine.ts";
import { assign } from "./patterns.ts";
import { arrayOf, copyProperties, iterate, readAll, readProperty, writeProperty } from "./properties.ts";
import { scopeOf } from "./scope.ts";
import { Trace } from "./trace.ts";
import { callUnknown } from "./unknown-code.ts";
import { nativeFunction, readName, readVariable, spelledPlace } from "./variables.ts";

type Of<Type extends Node["type"]> = Extract<Node, { type: Type }>;

/** A longer literal that holds nothing but data is not taken apart. */
const LONGEST_LITERAL = 2000;

export function evaluate(machine: Machine, written: Node, resultUse: ResultUse = USED): Value {
  const node = unwrap(written);
  const { at, expressions } = machine;
  machine.steps++;
  if (!expressions || !at.scope.source.links || node.type === "Literal") return valueOfNode(machine, node, resultUse);

  const outer = at.trace;
  const trace = (at.trace = new Trace(node));
  outer.links.push({ timing: "now", trace });
  append(expressions, node, trace);
  trace.value = machine.standIns.has(node) ? valueOf(machine.standIn(node)) : valueOfNode(machine, node, resultUse);
  at.trace = outer;
  return trace.value;
}

/** Gives the value without offering the expression as one whose result could be sent in its place. */
export function valueOfNode(machine: Machine, node: Node, resultUse: ResultUse = USED): Value {
  switch (node.type) {
    case "Literal":
      return literalValue(machine, node);
    case "Identifier":
    case "ThisExpression":
      return readName(machine, node);
    case "Super": {
      const parents = readVariable(machine, SUPER, machine.at.scope, node);
      return union(parents, readProperty(machine, parents, "prototype", node));
    }
    case "MetaProperty":
      return node.meta.name === "import" ? valueOf(nativeFunction(machine, "import.meta")) : PRIMITIVE;
    case "MemberExpression":
      if (machine.at.scope.source.links?.has(node)) return readName(machine, node);
      return readProperty(
        machine,
        evaluate(machine, node.object),
        propertyKey(machine, node.property, node.computed),
        node,
      );
    case "TemplateLiteral":
      for (const part of node.expressions) convert(machine, part);
      return PRIMITIVE;
    case "ArrayExpression":
    case "ObjectExpression":
      if (isLongData(node)) return valueOf(machine.allocateExternal("data", node));
      return node.type === "ArrayExpression" ? evaluateArray(machine, node) : evaluateObject(machine, node);
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return valueOf(closureOf(machine, node));
    case "ClassExpression":
      return evaluateClass(machine, node);
    case "CallExpression":
      return callIntrinsic(machine, node) ?? evaluateCall(machine, node.callee, callOf(machine, node, resultUse));
    case "NewExpression": {
      const classes = valueOfNode(machine, unwrap(node.callee));
      const call = callOf(machine, node, resultUse);
      const make = (one: HeapObject): Value =>
        one.closure ? construct(machine, one, call) : callValue(machine, valueOf(one), call);
      return union(...[...classes].map(make));
    }
    case "TaggedTemplateExpression": {
      const args = [
        arrayOf(machine, PRIMITIVE, node),
        ...node.quasi.expressions.map((part) => evaluate(machine, part)),
      ];
      return evaluateCall(machine, node.tag, { site: node, receiver: PRIMITIVE, args, resultUse });
    }
    case "ImportExpression":
      convert(machine, node.source);
      return union(importLater(machine, stringValue(node.source), node), valueOf(machine.promise));
    case "AwaitExpression": {
      const inner = { ignored: resultUse.ignored, awaited: true };
      const promised = machine.within({ awaited: true }, () => evaluate(machine, node.argument, inner));
      return only(promised, (object) => object !== machine.promise);
    }
    case "YieldExpression":
      return evaluateYield(machine, node);
    case "SequenceExpression":
      return node.expressions
        .map((part, at) => evaluate(machine, part, node.expressions[at + 1] ? IGNORED : resultUse))
        .at(-1)!;
    case "ConditionalExpression":
      evaluate(machine, node.test);
      return union(evaluate(machine, node.consequent, resultUse), evaluate(machine, node.alternate, resultUse));
    case "LogicalExpression": {
      const left = evaluate(machine, node.left);
      const right = evaluate(machine, node.right, resultUse);
      // `&&` gives its left side only if that is false, which no object is.
      return node.operator === "&&" ? right : union(left, right);
    }
    case "UnaryExpression":
      return evaluateUnary(machine, node);
    case "BinaryExpression":
      return evaluateBinary(machine, node);
    case "UpdateExpression":
      readAll(machine, valueOfNode(machine, unwrap(node.argument)), node);
      assign(machine, node.argument, PRIMITIVE);
      return PRIMITIVE;
    case "AssignmentExpression":
      return evaluateAssignment(machine, node);
    default: {
      const args = childrenOf(node).map((part) => evaluate(machine, part));
      machine.mark("varies");
      return callUnknown(machine, undefined, { site: node, receiver: PRIMITIVE, args, resultUse });
    }
  }
}

/** Evaluates an expression whose value becomes text or a number. */
function convert(machine: Machine, node: Node): void {
  readAll(machine, evaluate(machine, node), node);
}

export function propertyKey(machine: Machine, key: Node, computed: boolean): string {
  const name = keyName(key, computed);
  if (name === undefined) convert(machine, key);
  return name ?? ANY;
}

/** A regular expression with the flag `g` or `y` remembers where it stopped. */
function literalValue(machine: Machine, node: Of<"Literal">): Value {
  const flags = "regex" in node ? node.regex.flags : "";
  return flags.includes("g") || flags.includes("y") ? valueOf(machine.allocate("built-in", node)) : PRIMITIVE;
}

function isLongData(node: Node): boolean {
  return node.end - node.start > LONGEST_LITERAL && isData(node);
}

function isData(node: Node): boolean {
  if (node.type === "Property") return !node.computed && isData(node.value);
  const kinds = ["ArrayExpression", "ObjectExpression", "UnaryExpression", "Literal"];
  return kinds.includes(node.type) && childrenOf(node).every(isData);
}

function evaluateArray(machine: Machine, node: Of<"ArrayExpression">): Value {
  const array = machine.allocate("array", node);
  let hasPositions = true;
  node.elements.forEach((element, index) => {
    if (!element) return;
    hasPositions &&= element.type !== "SpreadElement";
    const items =
      element.type === "SpreadElement"
        ? iterate(machine, evaluate(machine, element.argument), element)
        : evaluate(machine, element);
    if (items.size > 0) machine.heap.add(array, hasPositions ? `${index}` : ITEMS, items);
  });
  return valueOf(array);
}

function evaluateObject(machine: Machine, node: Of<"ObjectExpression">): Value {
  const object = machine.allocate("object", node);
  for (const part of node.properties) {
    if (part.type === "SpreadElement") {
      copyProperties(machine, object, evaluate(machine, part.argument), part);
      continue;
    }
    const key = propertyKey(machine, part.key, part.computed);
    const value =
      part.kind === "init"
        ? evaluate(machine, part.value)
        : valueOf(closureOf(machine, part.value as Of<"FunctionExpression">, part.kind));
    machine.heap.add(object, key === "__proto__" ? PROTOTYPE : key, value);
  }
  return valueOf(object);
}

function callOf(machine: Machine, site: Of<"CallExpression" | "NewExpression">, resultUse: ResultUse): Call {
  const args: Value[] = [];
  let rest: Value | undefined;
  for (const written of site.arguments) {
    const isSpread = written.type === "SpreadElement";
    const value = isSpread
      ? iterate(machine, evaluate(machine, written.argument), written)
      : evaluate(machine, written);
    if (isSpread || rest) rest = union(rest ?? PRIMITIVE, value);
    else args.push(value);
  }
  return { site, receiver: PRIMITIVE, args, rest, resultUse };
}

export function evaluateCall(machine: Machine, written: Node, call: Call): Value {
  const callee = unwrap(written);
  const { scope } = machine.at;
  const self = (): Value => readVariable(machine, "this", scope, callee);
  if (callee.type === "Super") {
    return initialize(machine, readVariable(machine, SUPER, scope, callee), { ...call, receiver: self() });
  }
  if (callee.type !== "MemberExpression" || scope.source.links?.has(callee)) {
    const place = spelledPlace(machine, callee);
    if (place?.key !== undefined) return callMethod(machine, place.key, { ...call, receiver: place.holders });
    return callValue(machine, valueOfNode(machine, callee), call);
  }
  const receiver = evaluate(machine, callee.object);
  const name = propertyKey(machine, callee.property, callee.computed);
  if (callee.object.type !== "Super") return callMethod(machine, name, { ...call, receiver });
  return callValue(machine, readProperty(machine, receiver, name, callee), { ...call, receiver: self() });
}

function evaluateYield(machine: Machine, node: Of<"YieldExpression">): Value {
  const value = node.argument ? evaluate(machine, node.argument) : PRIMITIVE;
  const { object: scope } = scopeOf(YIELDED, machine.at.scope)!;
  machine.heap.add(scope, YIELDED, node.delegate ? iterate(machine, value, node) : value);
  return valueOf(machine.allocateExternal("callback", node));
}

function evaluateUnary(machine: Machine, node: Of<"UnaryExpression">): Value {
  const operand = unwrap(node.argument);
  const { scope } = machine.at;
  if (node.operator === "delete" && operand.type === "MemberExpression") {
    const holder = evaluate(machine, operand.object);
    writeProperty(machine, holder, propertyKey(machine, operand.property, operand.computed), PRIMITIVE, node);
  } else if (node.operator === "typeof") {
    // To ask whether there is a `window` is not yet to use it.
    const isGlobal =
      operand.type === "Identifier" && !scopeOf(operand.name, scope) && !scope.source.links?.has(operand);
    if (isGlobal) machine.mark("varies");
    else evaluate(machine, operand);
  } else if (node.operator === "void") {
    evaluate(machine, operand, IGNORED);
  } else if (node.operator === "!") {
    evaluate(machine, operand);
  } else {
    convert(machine, operand);
  }
  return PRIMITIVE;
}

function evaluateBinary(machine: Machine, node: Of<"BinaryExpression">): Value {
  const { operator, left, right } = node;
  if (operator === "in") {
    const key =
      left.type === "PrivateIdentifier" ? propertyKey(machine, left, false) : propertyKey(machine, left, true);
    readProperty(machine, evaluate(machine, right), key, node);
  } else if (["===", "!==", "==", "!=", "instanceof"].includes(operator)) {
    const sides = [evaluate(machine, left), evaluate(machine, right)] as const;
    if (operator !== "instanceof") machine.compare(node, sides);
    const converts = (operator === "==" || operator === "!=") && [left, right].some((side) => primitiveKind(side));
    if (converts) readAll(machine, union(...sides), node);
  } else {
    convert(machine, left);
    convert(machine, right);
  }
  return PRIMITIVE;
}

function evaluateAssignment(machine: Machine, { operator, left, right }: Of<"AssignmentExpression">): Value {
  const before = operator === "=" ? PRIMITIVE : valueOfNode(machine, unwrap(left));
  const given = evaluate(machine, right);
  const keepsObjects = ["=", "||=", "&&=", "??="].includes(operator);
  if (!keepsObjects) readAll(machine, union(before, given), right);
  assign(machine, left, keepsObjects ? given : PRIMITIVE);
  return keepsObjects ? union(before, given) : PRIMITIVE;
}
