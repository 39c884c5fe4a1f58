// Cuts a list of statements into declarations, each of which can ship or stay behind on its own.
import type { ImportDeclaration, Node } from "oxc-parser";
import type { Span } from "../../diagnostics/source.ts";
import type { Snippet } from "../../parse/tree.ts";
import { isFunction, isTypeOnly, keyName, patternNames, unwrap } from "../../syntax/nodes.ts";
import {
  declaredBy,
  hoistedFrom,
  usesIn,
  usesInPattern,
  type Reference,
  type Uses,
  noUses,
} from "../../syntax/references.ts";
import { spanIn } from "../../syntax/snippets.ts";
import type { Binding, Declaration, Link, Piece } from "./model.ts";

export type BindingScope = Map<string, Binding>;

export function pieceOf(snippet: Snippet, node: Node, uses = usesIn(node)): Piece {
  return { node, span: spanIn(snippet, node), links: [], remoteLinks: [], uses };
}

export function importOf(span: Span, specifier: string, specifierSpan: Span, local?: string, imported?: string) {
  const names = local === undefined ? [] : [local];
  const piece: Piece = { span, links: [], remoteLinks: [], uses: noUses() };
  return { form: "import", scope: "module", names, specifier, specifierSpan, imported, ...piece } satisfies Declaration;
}

export function declarationsOf(
  snippet: Snippet,
  statement: Node,
  scope: Declaration["scope"],
  exported = false,
): Declaration[] {
  if (isTypeOnly(statement) || statement.type === "EmptyStatement") return [];
  if (statement.type === "ImportDeclaration") return importsOf(snippet, statement);
  if (statement.type === "ExportNamedDeclaration" && statement.declaration) {
    return declarationsOf(snippet, statement.declaration, scope, true);
  }
  if (statement.type === "VariableDeclaration") {
    return statement.declarations.map((declarator) => ({
      form: "variable",
      keyword: statement.kind,
      initializer: declarator.init ?? undefined,
      names: patternNames(declarator.id),
      scope,
      exported,
      ...pieceOf(snippet, declarator, usesInPattern(declarator.id, declarator.init)),
    }));
  }
  const names = [...declaredBy(statement), ...hoistedFrom(statement)];
  return [{ form: "statement", names, scope, exported, ...pieceOf(snippet, statement, usesInStatement(statement)) }];
}

function usesInStatement(statement: Node): Uses {
  if (statement.type === "ExportAllDeclaration") return noUses();
  if (statement.type !== "ExportNamedDeclaration") return usesIn(statement);
  const locals = statement.source ? [] : statement.specifiers.filter((specifier) => !isTypeOnly(specifier));
  return { ...noUses(), references: locals.flatMap(({ local }) => usesIn(local).references) };
}

function importsOf(snippet: Snippet, statement: ImportDeclaration): Declaration[] {
  const { source, specifiers, attributes } = statement;
  const make = (node: Node, local?: string, imported?: string): Declaration => ({
    attributes: attributes[0] && { start: attributes[0].start, end: attributes.at(-1)!.end },
    ...importOf(spanIn(snippet, node), source.value, spanIn(snippet, source), local, imported),
  });
  if (specifiers.length === 0) return [make(statement)];
  return specifiers
    .filter((specifier) => !isTypeOnly(specifier))
    .map((specifier) => {
      const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
      const imported = specifier.type === "ImportSpecifier" ? keyName(specifier.imported, false) : whole;
      return make(specifier, specifier.local.name, imported);
    });
}

export function initializerOf(declaration: Declaration | undefined): Node | undefined {
  return declaration && "initializer" in declaration ? declaration.initializer : undefined;
}

export function declaresFunction(declaration: Declaration): boolean {
  const value = initializerOf(declaration) ?? declaration.node;
  return value !== undefined && isFunction(unwrap(value));
}

export function declare(scope: BindingScope, declaration: Declaration): void {
  const kind = bindingKindOf(declaration);
  for (const name of declaration.names) {
    const binding = scope.get(name) ?? { name, kind, declarations: [] };
    binding.declarations.push(declaration);
    scope.set(name, binding);
  }
}

function bindingKindOf(declaration: Declaration): Binding["kind"] {
  if (declaration.form === "import") return "import";
  return declaresFunction(declaration) ? "function" : "value";
}

export function linkTo(
  snippet: Snippet,
  reference: Reference,
  binding: Binding | undefined,
  {
    path = reference.path,
    spelling,
    holders,
    provided,
  }: Partial<Pick<Link, "path" | "spelling" | "holders" | "provided">> = {},
): Link {
  const { name, use, deferred, node } = reference;
  return { binding, name, path, use, deferred, reference, span: spanIn(snippet, node), spelling, holders, provided };
}

/** A link that no code spells out. */
export function impliedLink(
  binding: Binding,
  span: Span,
  path: readonly string[] = [],
  use: Link["use"] = "read",
): Link {
  return { binding, name: binding.name, path, use, deferred: false, span };
}

export function importDeclaration(binding: Binding | undefined): (Declaration & { form: "import" }) | undefined {
  const declaration = binding?.declarations[0];
  return declaration?.form === "import" ? declaration : undefined;
}

/** The link that is the whole of `value`, as in `const posts = data.posts`. */
export function soleLink(value: Node, links: readonly Link[]): Link | undefined {
  const node = unwrap(value);
  return links.find(
    ({ reference, use }) => use === "read" && reference && (reference.steps.at(-1) ?? reference.node) === node,
  );
}
