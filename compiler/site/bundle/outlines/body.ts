// Reads a component's function for what the bundler must know of it: the names that it uses.
import type { MemberExpression, Node } from "oxc-parser";
import type { Span } from "../../../diagnostics/source.ts";
import { childrenOf } from "../../../syntax/nodes.ts";

/** A use of one of the module's variables, with the members that are read of it, as in `data.title`. */
export interface Mention extends Span {
  readonly text: string;
  /** It is called as a method, and so gets its object as `this`. */
  readonly isMethod: boolean;
  /** It is a shorthand property, as in `{ name }`. */
  readonly isShorthand: boolean;
}

export interface BodyNames {
  /** In the order of the text. */
  readonly mentions: readonly Mention[];
  /** Its own variables, and the globals that it uses. */
  readonly otherNames: ReadonlySet<string>;
}

/**
 * Gives `undefined` if the bundler has to see the code: because it would rewrite more than names, or might find a part
 * of it dead. Code that assigns or shadows one of `moduleNames` is among those, so no scopes need be followed.
 */
export function readBody(code: readonly Node[], moduleNames: ReadonlySet<string>): BodyNames | undefined {
  const reader = new BodyReader(moduleNames);
  for (const node of code) reader.visit(node);
  if (reader.needsBundler) return undefined;
  return { mentions: reader.mentions.sort((a, b) => a.start - b.start), otherNames: reader.otherNames };
}

class BodyReader {
  readonly mentions: Mention[] = [];
  readonly otherNames = new Set<string>();
  needsBundler = false;
  readonly #moduleNames: ReadonlySet<string>;
  /** The function's own constants whose values the bundler may know. */
  readonly #constants = new Set<string>();

  constructor(moduleNames: ReadonlySet<string>) {
    this.#moduleNames = moduleNames;
  }

  visit(node: Node): void {
    switch (node.type) {
      case "Identifier":
      case "MemberExpression":
        return this.#visitChain(node);
      case "CallExpression":
        this.#visitChain(node.callee, { isCalled: true });
        return this.#visitAll(node.arguments);
      case "TaggedTemplateExpression":
        this.#visitChain(node.tag, { isCalled: true });
        return this.visit(node.quasi);
      case "Property":
      case "MethodDefinition":
      case "PropertyDefinition":
      case "AccessorProperty":
        if (node.computed) this.visit(node.key);
        if (node.value) this.#visitChain(node.value, { isShorthand: node.type === "Property" && node.shorthand });
        return;
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) this.#visitDeclarator(id, init, node.kind === "const");
        return;
      case "AssignmentExpression":
        this.#visitTarget(node.left);
        return this.visit(node.right);
      case "UpdateExpression":
        return this.#visitTarget(node.argument);
      case "UnaryExpression":
        return node.operator === "delete" ? this.#visitTarget(node.argument) : this.visit(node.argument);
      case "ForInStatement":
      case "ForOfStatement":
        this.#visitTarget(node.left);
        return this.#visitAll([node.right, node.body]);
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        if (node.id) this.#visitTarget(node.id);
        for (const parameter of node.params) this.#visitTarget(parameter);
        return this.visit(node.body!);
      case "ClassDeclaration":
      case "ClassExpression":
        if (node.id) this.#visitTarget(node.id);
        return this.#visitAll([...node.decorators, node.superClass, node.body]);
      case "CatchClause":
        if (node.param) this.#visitTarget(node.param);
        return this.visit(node.body);
      case "IfStatement":
        this.needsBundler ||= this.#mayBeKnown(node.test);
        return this.#visitAll([node.test, node.consequent, node.alternate]);
      case "ConditionalExpression":
        return this.#visitBranches(node.test, [node.consequent, node.alternate]);
      case "LogicalExpression":
        return this.#visitBranches(node.left, [node.right]);
      case "LabeledStatement":
        return this.visit(node.body);
      case "BreakStatement":
      case "ContinueStatement":
        return;
      case "ImportExpression":
      case "MetaProperty":
        this.needsBundler = true;
        return;
      default:
        return this.#visitAll(childrenOf(node));
    }
  }

  /** Visits what is declared, assigned or deleted. */
  #visitTarget(node: Node): void {
    switch (node.type) {
      case "Identifier":
        this.needsBundler ||= this.#moduleNames.has(node.name);
        this.otherNames.add(node.name);
        return;
      case "MemberExpression":
        return this.#visitAll([node.object, node.computed ? node.property : null]);
      case "ChainExpression":
        return this.#visitTarget(node.expression);
      case "Property":
        if (node.computed) this.visit(node.key);
        return this.#visitTarget(node.value);
      case "AssignmentPattern":
        this.#visitTarget(node.left);
        return this.visit(node.right);
      case "ObjectPattern":
      case "ArrayPattern":
      case "RestElement":
        for (const part of childrenOf(node)) this.#visitTarget(part);
        return;
      default:
        return this.visit(node);
    }
  }

  #visitAll(nodes: readonly (Node | null)[]): void {
    for (const node of nodes) if (node) this.visit(node);
  }

  #visitChain(node: Node, { isCalled = false, isShorthand = false } = {}): void {
    if (node.type === "ChainExpression") return this.#visitChain(node.expression, { isCalled });
    const text = this.#mentionIn(node);
    if (text !== undefined) {
      const isMethod = isCalled && node.type === "MemberExpression";
      this.mentions.push({ start: node.start, end: node.end, text, isMethod, isShorthand });
    } else if (node.type === "Identifier") {
      this.needsBundler ||= node.name === "eval";
      this.otherNames.add(node.name);
    } else if (node.type === "MemberExpression") {
      this.#visitAll([node.object, node.computed ? node.property : null]);
    } else {
      this.visit(node);
    }
  }

  #visitDeclarator(id: Node, value: Node | null, isConstant: boolean): void {
    this.#visitTarget(id);
    if (!value) return;
    this.visit(value);
    // The bundler follows the new name, and drops the members that are not read through it.
    this.needsBundler ||= this.#mentionIn(value) !== undefined;
    if (isConstant && id.type === "Identifier" && this.#mayBeKnown(value)) this.#constants.add(id.name);
  }

  /** A dead branch matters here if it is all that uses some import. */
  #visitBranches(test: Node, branches: readonly Node[]): void {
    this.visit(test);
    const before = this.mentions.length;
    this.#visitAll(branches);
    this.needsBundler ||= this.mentions.length > before && this.#mayBeKnown(test);
  }

  /** The text of a module's variable, or of a chain of names that starts with one. */
  #mentionIn(node: Node): string | undefined {
    if (node.type === "Identifier") return this.#moduleNames.has(node.name) ? node.name : undefined;
    if (node.type !== "MemberExpression" || !isPlainMember(node)) return undefined;
    const object = this.#mentionIn(node.object);
    return object && `${object}.${node.property.name}`;
  }

  /** Whether the bundler may know the value, as it does of a flag that a module exports. A wrong no only costs bytes. */
  #mayBeKnown(node: Node): boolean {
    switch (node.type) {
      case "Literal":
        return true;
      case "Identifier":
        return node.name === "undefined" || this.#constants.has(node.name) || this.#moduleNames.has(node.name);
      case "UnaryExpression":
        return this.#mayBeKnown(node.argument);
      case "BinaryExpression":
        return this.#mayBeKnown(node.left) && this.#mayBeKnown(node.right);
      case "LogicalExpression":
        return this.#mayBeKnown(node.left) || (node.operator !== "??" && this.#mayBeKnown(node.right));
      case "CallExpression":
        return node.arguments.length === 0 && this.#mentionIn(node.callee) !== undefined;
      default:
        return this.#mentionIn(node) !== undefined;
    }
  }
}

function isPlainMember(node: MemberExpression): node is MemberExpression & { property: { name: string } } {
  return !node.computed && !node.optional && node.property.type === "Identifier";
}
