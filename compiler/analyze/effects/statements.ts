import type { Node, VariableDeclarator } from "oxc-parser";
import { childrenOf, holds, isTypeOnly, patternNames, unwrap } from "../../syntax/nodes.ts";
import { declaredBy } from "../../syntax/references.ts";
import { evaluateClass } from "./classes.ts";
import { evaluate } from "./expressions.ts";
import { closureOf, RETURNED } from "./functions.ts";
import { ANY, noteMethod, only, PRIMITIVE, RESULT, union, type Value, valueOf } from "./heap.ts";
import { type ResultUse, IGNORED, type Machine, USED } from "./machine.ts";
import { assign, bindPattern } from "./patterns.ts";
import { iterate, readAll, readProperty } from "./properties.ts";
import { scopeOf } from "./scope.ts";
import { callUnknown } from "./unknown-code.ts";
import { declareVariable, hoistFunction, inScope } from "./variables.ts";

/** Runs every branch, and the body of each loop once. The passes make up for the other rounds. */
export function execute(machine: Machine, node: Node): void {
  if (isTypeOnly(node)) return;
  switch (node.type) {
    case "ExpressionStatement":
      return void evaluate(machine, node.expression, IGNORED);
    case "VariableDeclaration":
      for (const declarator of node.declarations) runDeclarator(machine, declarator, node.kind);
      return;
    case "FunctionDeclaration":
      return hoistFunction(machine, node.id?.name ?? "default", valueOf(closureOf(machine, node)));
    case "ClassDeclaration":
      return declareVariable(machine, node.id?.name ?? "default", evaluateClass(machine, node), node);
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
      return runBlock(machine, node, node.body);
    case "SwitchStatement":
      evaluate(machine, node.discriminant);
      for (const { test } of node.cases) if (test) evaluate(machine, test);
      return runBlock(
        machine,
        node,
        node.cases.flatMap(({ consequent }) => consequent),
      );
    case "ReturnStatement":
      if (node.argument) runReturn(machine, node.argument);
      return;
    case "ThrowStatement": {
      const error = evaluate(machine, node.argument);
      machine.mark("report");
      machine.heap.add(machine.thrown, RESULT, error);
      return readAll(machine, error, node, "is thrown");
    }
    case "CatchClause":
      return inScope(machine, node, new Set(node.param ? patternNames(node.param) : []), () => {
        const error = union(machine.heap.get(machine.thrown, RESULT), valueOf(machine.allocateExternal("data", node)));
        if (node.param) bindPattern(machine, node.param, error);
        execute(machine, node.body);
      });
    case "ForStatement":
      return inScope(machine, node, new Set(node.init ? blockScoped(node.init) : []), () => runParts(machine, node));
    case "ForInStatement":
    case "ForOfStatement":
      return runLoop(machine, node);
    case "LabeledStatement":
      return execute(machine, node.body);
    case "IfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "TryStatement":
      return runParts(machine, node);
    case "BreakStatement":
    case "ContinueStatement":
    case "EmptyStatement":
    case "DebuggerStatement":
      return;
    case "TSEnumDeclaration":
      return declareVariable(machine, node.id.name, valueOf(machine.allocate("object", node)), node);
    default: {
      const call = { site: node, receiver: PRIMITIVE, args: [], resultUse: IGNORED };
      const result = callUnknown(machine, undefined, call);
      machine.mark("varies");
      for (const name of declaredBy(node)) declareVariable(machine, name, result, node);
    }
  }
}

function runParts(machine: Machine, node: Node): void {
  for (const part of childrenOf(node)) {
    const isStatement = part.type.endsWith("Statement") || part.type.endsWith("Declaration");
    if (isStatement || part.type === "CatchClause") execute(machine, part);
    else evaluate(machine, part);
  }
}

export function runDeclarator(
  machine: Machine,
  node: VariableDeclarator,
  keyword: string,
  resultUse: ResultUse = USED,
): Value {
  const value = node.init ? evaluate(machine, node.init, resultUse) : PRIMITIVE;
  bindPattern(machine, node.id, value);
  // The end of its scope calls a method of the value.
  if (keyword.endsWith("using"))
    callUnknown(machine, undefined, { site: node, receiver: value, args: [], resultUse: IGNORED });
  return value;
}

function blockScoped(statement: Node): string[] {
  return statement.type === "VariableDeclaration" && statement.kind === "var" ? [] : declaredBy(statement);
}

function runBlock(machine: Machine, block: Node, statements: readonly Node[]): void {
  const names = machine.namesOf(block, () => statements.flatMap(block.type === "Program" ? declaredBy : blockScoped));
  inScope(machine, block, names, () => {
    for (const statement of statements) if (statement.type === "FunctionDeclaration") execute(machine, statement);
    for (const statement of statements) {
      const unused = unusedResultOf(statement, block);
      if (unused) evaluate(machine, unused, IGNORED);
      else if (statement.type !== "FunctionDeclaration") execute(machine, statement);
    }
  });
}

/** The call of `const name = call()`, if nothing in the block reads that name. The call is there for its effect. */
function unusedResultOf(statement: Node, block: Node): Node | undefined {
  if (statement.type !== "VariableDeclaration" || statement.kind !== "const" || statement.declarations.length > 1)
    return undefined;
  const { id, init } = statement.declarations[0]!;
  if (id.type !== "Identifier" || !init || unwrap(init).type !== "CallExpression") return undefined;
  return holds(block, (node) => node !== id && node.type === "Identifier" && node.name === id.name) ? undefined : init;
}

function runReturn(machine: Machine, argument: Node): void {
  const value = evaluate(machine, argument, machine.at.resultUse);
  const scope = scopeOf(RETURNED, machine.at.scope);
  if (scope) machine.heap.add(scope.object, RETURNED, value);
}

function runLoop(machine: Machine, node: Extract<Node, { type: "ForInStatement" | "ForOfStatement" }>): void {
  const { left, right, body } = node;
  const source = evaluate(machine, right);
  let row = PRIMITIVE;
  if (node.type === "ForInStatement") {
    noteMethod(source, ANY);
    readProperty(machine, source, ANY, node);
  } else {
    row = only(iterate(machine, source, node), (item) => !node.await || item !== machine.promise);
  }
  inScope(machine, node, new Set(blockScoped(left)), () => {
    if (left.type === "VariableDeclaration") bindPattern(machine, left.declarations[0]!.id, row);
    else assign(machine, left, row);
    execute(machine, body);
  });
}
