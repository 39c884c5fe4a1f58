// Reads what the written type of the props says, as far as this file's syntax shows it.
import type { Node, Program } from "oxc-parser";
import { keyName, primitiveKind } from "../../syntax/nodes.ts";
import type { PropKind } from "./model.ts";

export interface PropTypes {
  readonly kinds: Map<string, PropKind>;
  open: boolean;
}

const TRANSPARENT = new Set(["Partial", "Readonly", "Required"]);
const OBJECT_TYPES = new Set(["Array", "ReadonlyArray", "Record", "Map", "Set", "Date", "Promise"]);
/** Bounds the walk through aliases, which may be circular. */
const MAX_DEPTH = 20;

export function readPropTypes(type: Node, program: Program): PropTypes {
  const types: PropTypes = { kinds: new Map(), open: false };
  const visit = (node: Node, depth: number): void => {
    const name = referencedName(node);
    const declarations = name === undefined || depth > MAX_DEPTH ? [] : typesNamed(name, program);
    const [argument] = "typeArguments" in node ? (node.typeArguments?.params ?? []) : [];
    if (node.type === "TSTypeLiteral") {
      addMembers(node.members);
    } else if (node.type === "TSInterfaceDeclaration") {
      for (const parent of node.extends) visit(parent, depth + 1);
      addMembers(node.body.body);
    } else if (node.type === "TSIntersectionType" || node.type === "TSUnionType") {
      for (const part of node.types) visit(part, depth);
    } else if (node.type === "TSTypeAliasDeclaration" || node.type === "TSParenthesizedType") {
      visit(node.typeAnnotation, depth);
    } else if (declarations.length > 0) {
      for (const declaration of declarations) visit(declaration, depth + 1);
    } else if (argument && TRANSPARENT.has(name!)) {
      visit(argument, depth);
    } else {
      types.open = true;
    }
  };
  const addMembers = (members: readonly Node[]): void => {
    for (const member of members) {
      const name =
        "key" in member && member.key ? keyName(member.key, "computed" in member && member.computed) : undefined;
      const written = member.type === "TSPropertySignature" ? member.typeAnnotation?.typeAnnotation : undefined;
      if (name === undefined) types.open = true;
      else types.kinds.set(name, written ? kindOfType(written, program) : "other");
    }
  };
  visit(type, 0);
  return types;
}

/** The name that a type reference or an `extends` clause refers to; `undefined` for a qualified name. */
export function referencedName(node: Node): string | undefined {
  let name: Node | undefined;
  if (node.type === "TSTypeReference") name = node.typeName;
  if (node.type === "TSInterfaceHeritage") name = node.expression;
  return name?.type === "Identifier" ? name.name : undefined;
}

function typesNamed(name: string, program: Program): Node[] {
  return program.body
    .map((statement): Node => (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement)
    .filter(
      (node) =>
        (node.type === "TSInterfaceDeclaration" || node.type === "TSTypeAliasDeclaration") && node.id.name === name,
    );
}

/** The primitive kinds among the alternatives of a type; `null` and `undefined` do not count. */
export function kindsOfAlternatives(type: Node, program: Program, depth = 0): PropKind[] {
  switch (type.type) {
    case "TSNumberKeyword":
      return ["number"];
    case "TSBooleanKeyword":
      return ["boolean"];
    case "TSStringKeyword":
    case "TSTemplateLiteralType":
      return ["string"];
    case "TSNullKeyword":
    case "TSUndefinedKeyword":
      return [];
    case "TSLiteralType":
      return [primitiveKind(type.literal) ?? "other"];
    case "TSParenthesizedType":
    case "TSTypeAliasDeclaration":
      return kindsOfAlternatives(type.typeAnnotation, program, depth);
    case "TSUnionType":
      return type.types.flatMap((part) => kindsOfAlternatives(part, program, depth));
    case "TSTypeReference": {
      const name = referencedName(type);
      const [declaration] = name === undefined || depth > MAX_DEPTH ? [] : typesNamed(name, program);
      return declaration
        ? kindsOfAlternatives(declaration, program, depth + 1)
        : [OBJECT_TYPES.has(name!) ? "other" : "unknown"];
    }
    case "TSArrayType":
    case "TSTupleType":
    case "TSTypeLiteral":
    case "TSFunctionType":
    case "TSInterfaceDeclaration":
      return ["other"];
    default:
      return ["unknown"];
  }
}

function kindOfType(type: Node, program: Program): PropKind {
  const alternatives = kindsOfAlternatives(type, program);
  if (alternatives.includes("unknown")) return "unknown";
  // A type that also takes objects is no primitive, however a literal attribute would be read.
  if (alternatives.includes("other")) return "other";
  return (["string", "number", "boolean"] as const).find((kind) => alternatives.includes(kind)) ?? "other";
}
