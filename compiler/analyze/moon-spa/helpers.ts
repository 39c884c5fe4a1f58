// Under `"callables": "server"`, a function that computes a value for the template is a helper and no server function.
import type { CallExpression, Node } from "oxc-parser";
import type { Expression, TemplateNode } from "../../parse/tree.ts";
import { words } from "../../parse/words.ts";
import { childrenOf, isFunction, keyName, unwrap } from "../../syntax/nodes.ts";
import { initializerOf } from "../script/declarations.ts";
import type { ComponentModel, Declaration, Link } from "../script/model.ts";
import { allNodes, renderedExpressions } from "../template-walk.ts";

/** Functions that call their callback for its value. Any other may keep it as an action, for later. */
const COMPUTING = words(
  `map flatMap filter find findIndex findLast findLastIndex some every reduce reduceRight sort toSorted forEach from
   groupBy replace replaceAll derived memo untrack measure`,
);

/** The names of the functions that `callables` has put on the server, though rendering calls them. */
export function helpersOf(model: ComponentModel): Set<string> {
  const helpers = new Set<string>();
  if (model.serverFunctions.every(({ call }) => call)) return helpers;
  const visited = new Set<Declaration>();

  const follow = (root: Node, links: readonly Link[]): void => {
    const called = calledBy(root);
    for (const { binding, reference } of links) {
      const isCalled = reference && [reference.node, ...reference.steps].some((node) => called.has(node));
      const declarations = binding?.parts ? [binding.parts.get(reference?.path[0] ?? "")] : binding?.declarations;
      if (isCalled) for (const declaration of declarations ?? []) enter(declaration as Declaration | undefined);
    }
  };
  const enter = (declaration: Declaration | undefined): void => {
    const written = declaration?.node && unwrap(initializerOf(declaration) ?? declaration.node);
    const value = written?.type === "MethodDefinition" ? written.value : written;
    // An async function gives no value to show, and is most likely an action that needs the server.
    if (!value || !isFunction(value) || value.async || !value.body || visited.has(declaration!)) return;
    visited.add(declaration!);
    if (declaration!.server) helpers.add(declaration!.names[0]!);
    follow(value.body, [...declaration!.links, ...declaration!.remoteLinks]);
  };

  for (const expression of allNodes([...model.parsed.template, ...model.parsed.head]).flatMap(valuesOf)) {
    follow(expression.root, model.templateUses.get(expression)!.links);
  }
  for (const declaration of model.declarations) {
    const initializer = declaration.scope === "setup" && !declaration.server ? initializerOf(declaration) : undefined;
    if (initializer) follow(initializer, declaration.links);
  }
  return helpers;
}

function valuesOf(node: TemplateNode): Expression[] {
  const attributes = node.kind === "element" ? node.attributes : [];
  const traitArguments = attributes.flatMap((one) => ("trait" in one && one.argument) || []);
  return [...renderedExpressions(node), ...traitArguments, ...(node.kind === "for" && node.key ? [node.key] : [])];
}

/** What is called as this code is evaluated, or as a getter in it is read. */
function calledBy(node: Node, called = new Set<Node>()): Set<Node> {
  const enter = (value: Node): void => {
    called.add(value);
    if (isFunction(value) && value.body) calledBy(value.body, called);
  };
  if (isFunction(node)) return called;
  if (node.type === "Property" && node.kind === "get") enter(node.value);
  if (node.type === "TaggedTemplateExpression") enter(unwrap(node.tag));
  if (node.type === "CallExpression") {
    enter(unwrap(node.callee));
    if (COMPUTING.has(nameOfCallee(node) ?? "")) node.arguments.map(unwrap).forEach(enter);
  }
  for (const child of childrenOf(node)) calledBy(child, called);
  return called;
}

function nameOfCallee(call: CallExpression): string | undefined {
  const callee = unwrap(call.callee);
  if (callee.type === "MemberExpression") return keyName(callee.property, callee.computed);
  return callee.type === "Identifier" ? callee.name : undefined;
}
