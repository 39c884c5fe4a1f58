// Small questions about TypeScript syntax trees.
import { visitorKeys, type Node, type ObjectExpression, type ObjectProperty } from "oxc-parser";
import type { Span } from "../diagnostics/source.ts";

const TYPE_KEYS = new Set([
  "typeAnnotation",
  "typeParameters",
  "typeArguments",
  "returnType",
  "superTypeArguments",
  "implements",
]);

/** Whether a node disappears when types are stripped. */
export function isTypeOnly(node: Node): boolean {
  return (
    node.type === "TSInterfaceDeclaration" ||
    node.type === "TSTypeAliasDeclaration" ||
    node.type === "TSDeclareFunction" ||
    node.type === "TSIndexSignature" ||
    ("declare" in node && node.declare === true) ||
    ("importKind" in node && node.importKind === "type") ||
    ("exportKind" in node && node.exportKind === "type")
  );
}

type Field = Node | (Node | null)[] | null | undefined;

function fieldOf(node: Node, key: string): Field {
  return (node as unknown as Record<string, Field>)[key];
}

/** For each type of node, the fields that may hold code. */
const CODE_KEYS = new Map(
  Object.entries(visitorKeys).map(([type, keys]) => [type, keys.filter((key) => !TYPE_KEYS.has(key))]),
);

/** The children that are code, not types. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of CODE_KEYS.get(node.type) ?? []) {
    const value = fieldOf(node, key);
    if (Array.isArray(value)) {
      for (const child of value) if (child && !isTypeOnly(child)) children.push(child);
    } else if (value && !isTypeOnly(value)) children.push(value);
  }
  return children;
}

/** Visits `root` and all below it; `false` from `visit` skips a node's children. */
export function walk(root: Node, visit: (node: Node) => unknown): void {
  if (visit(root) !== false) for (const child of childrenOf(root)) walk(child, visit);
}

/** Visits types too. `key` is the field of `parent` that holds the node. */
export function walkWithTypes(root: Node, visit: (node: Node, key?: string, parent?: Node) => void): void {
  const descend = (node: Node, key?: string, parent?: Node): void => {
    visit(node, key, parent);
    for (const field of visitorKeys[node.type] ?? []) {
      const value = fieldOf(node, field);
      for (const child of Array.isArray(value) ? value : [value]) if (child) descend(child, field, node);
    }
  };
  descend(root);
}

/** Whether `root` or any code below it passes the test. */
export function holds(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}

/** The expression inside any parentheses, `as`, `satisfies` and `!`. */
export function unwrap(node: Node): Node {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "ChainExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
      return unwrap(node.expression);
    default:
      return node;
  }
}

export function isFunction(node: Node): node is Extract<Node, { params: unknown; async: boolean }> {
  const { type } = node;
  return type === "FunctionDeclaration" || type === "FunctionExpression" || type === "ArrowFunctionExpression";
}

export function stringValue(written: Node): string | undefined {
  const node = unwrap(written);
  if (node.type === "Literal" && typeof node.value === "string") return node.value;
  if (node.type === "TemplateLiteral" && node.expressions.length === 0) return node.quasis[0]!.value.cooked!;
  return undefined;
}

/** The name of a property or member, unless only the running program knows it. */
export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  if (key.type === "Identifier") return computed ? undefined : key.name;
  return key.type === "Literal" && typeof key.value === "number" ? `${key.value}` : stringValue(key);
}

/** The named properties of an object literal. `open`: it has others too, from a spread or a computed key. */
export function propertiesOf(object: ObjectExpression): { named: Map<string, ObjectProperty>; open: boolean } {
  const named = new Map<string, ObjectProperty>();
  let open = false;
  for (const property of object.properties) {
    const name = property.type === "Property" ? keyName(property.key, property.computed) : undefined;
    if (name === undefined) open = true;
    else named.set(name, property as ObjectProperty);
  }
  return { named, open };
}

export type PrimitiveKind = "number" | "boolean" | "string";

/** What an expression evaluates to, where its syntax alone tells. */
export function primitiveKind(written: Node): PrimitiveKind | undefined {
  const node = unwrap(written);
  if (node.type === "TemplateLiteral") return "string";
  if (node.type === "UnaryExpression") {
    if (node.operator === "!") return "boolean";
    return node.operator === "-" || node.operator === "+" ? "number" : undefined;
  }
  if (node.type === "Identifier") return node.name === "NaN" || node.name === "Infinity" ? "number" : undefined;
  const kind = node.type === "Literal" ? typeof node.value : undefined;
  return kind === "number" || kind === "boolean" || kind === "string" ? kind : undefined;
}

/** The names that a pattern binds. */
export function patternNames(pattern: Node): string[] {
  switch (pattern.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((part) => patternNames(part.type === "Property" ? part.value : part));
    case "ArrayPattern":
      return pattern.elements.flatMap((element) => (element ? patternNames(element) : []));
    case "AssignmentPattern":
      return patternNames(pattern.left);
    case "RestElement":
      return patternNames(pattern.argument);
    case "TSParameterProperty":
      return patternNames(pattern.parameter);
    default:
      return [];
  }
}

/** What a function's own `return` statements, or its concise body, give; `null` for a bare `return`. */
export function resultsOf(body: Node): (Node | null)[] {
  if (body.type !== "BlockStatement") return [body];
  const results: (Node | null)[] = [];
  walk(body, (node) => {
    if (node.type === "ReturnStatement") results.push(node.argument);
    return !isFunction(node);
  });
  return results;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
