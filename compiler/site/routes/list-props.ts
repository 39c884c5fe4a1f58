// Reads which of a component's props take lists. It goes by syntax, so that `--no-check` builds the same pages.
import type { Node } from "oxc-parser";
import { referencedName } from "../../analyze/script/prop-types.ts";
import type { Span } from "../../diagnostics/source.ts";
import { isCodePath, isComponentPath } from "../../analyze/module-kinds.ts";
import { parseComponent } from "../../parse/component.ts";
import type { Statements } from "../../parse/tree.ts";
import { keyName, walk } from "../../syntax/nodes.ts";
import { parseModule, spanIn } from "../../syntax/snippets.ts";
import type { SourceFolder } from "../project/folder.ts";

/** A type, and the file in which its names count. */
interface WrittenType {
  readonly node: Node;
  readonly path: string;
}

/** Utility types that keep the property types of their first argument. */
const WRAPPERS = new Set(["Partial", "Readonly", "Required", "Pick", "Omit"]);
const ARRAYS = new Set(["Array", "ReadonlyArray"]);
/** Bounds the walk through aliases and re-exports, which may be circular. */
const MAX_LOOKUPS = 2000;

export class ListProps {
  readonly #source: SourceFolder;
  readonly #scripts = new Map<string, Statements | undefined>();
  #lookups = 0;

  constructor(source: SourceFolder) {
    this.#source = source;
  }

  /** The props whose type takes lists and nothing else. `parameter` is where setup's parameter stands. */
  of(path: string, parameter: Span): string[] {
    const script = this.#scriptOf(path);
    if (!script) return [];
    const isList = new Map<string, boolean>();
    walk(script.root, (node) => {
      const annotation = node.type === "Identifier" || node.type === "ObjectPattern" ? node.typeAnnotation : undefined;
      if (!annotation || spanIn(script, node).start !== parameter.start) return;
      for (const [name, type] of this.#membersOf({ node: annotation.typeAnnotation, path }))
        isList.set(name, isList.get(name) !== false && this.#isList(type));
    });
    return [...isList.keys()].filter((name) => isList.get(name));
  }

  #membersOf({ node, path }: WrittenType): [string, WrittenType][] {
    const within = (inner: Node): [string, WrittenType][] => this.#membersOf({ node: inner, path });
    switch (node.type) {
      case "TSPropertySignature": {
        const name = keyName(node.key, node.computed);
        return name && node.typeAnnotation ? [[name, { node: node.typeAnnotation.typeAnnotation, path }]] : [];
      }
      case "TSTypeLiteral":
        return node.members.flatMap(within);
      case "TSInterfaceDeclaration":
        return [...node.extends, ...node.body.body].flatMap(within);
      case "TSIntersectionType":
      case "TSUnionType":
        return node.types.flatMap(within);
      case "TSTypeAliasDeclaration":
      case "TSParenthesizedType":
        return within(node.typeAnnotation);
      case "TSTypeReference":
      case "TSInterfaceHeritage": {
        const name = referencedName(node) ?? "";
        const [argument] = node.typeArguments?.params ?? [];
        if (argument && WRAPPERS.has(name)) return within(argument);
        return this.#lookUp(name, path).flatMap((declaration) => this.#membersOf(declaration));
      }
      default:
        return [];
    }
  }

  #isList({ node, path }: WrittenType): boolean {
    const isAbsence = ({ type }: Node): boolean => type === "TSUndefinedKeyword" || type === "TSNullKeyword";
    switch (node.type) {
      case "TSTypeOperator":
      case "TSTypeAliasDeclaration":
      case "TSParenthesizedType":
        return this.#isList({ node: node.typeAnnotation, path });
      case "TSUnionType":
        return node.types.every((part) => isAbsence(part) || this.#isList({ node: part, path }));
      case "TSTypeReference": {
        const name = referencedName(node) ?? "";
        return ARRAYS.has(name) || this.#lookUp(name, path).some((declaration) => this.#isList(declaration));
      }
      default:
        return node.type === "TSArrayType";
    }
  }

  /** The declarations of a type that this file declares, imports or passes on. */
  #lookUp(name: string, path: string): WrittenType[] {
    if (++this.#lookups > MAX_LOOKUPS) return [];
    const from = (specifier: string, exported: string | undefined): WrittenType[] => {
      const resolved = this.#source.resolve(specifier, path);
      return resolved.kind === "file" && exported !== undefined ? this.#lookUp(exported, resolved.path) : [];
    };
    return (this.#scriptOf(path)?.root.body ?? []).flatMap((statement): WrittenType[] => {
      const node = (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
      switch (node.type) {
        case "TSInterfaceDeclaration":
        case "TSTypeAliasDeclaration":
          return node.id.name === name ? [{ node, path }] : [];
        case "ImportDeclaration": {
          const found = node.specifiers.find(({ local }) => local.name === name);
          return found?.type === "ImportSpecifier" ? from(node.source.value, keyName(found.imported, false)) : [];
        }
        case "ExportNamedDeclaration": {
          const found = node.specifiers.find(({ exported }) => keyName(exported, false) === name);
          return found && node.source ? from(node.source.value, keyName(found.local, false)) : [];
        }
        case "ExportAllDeclaration":
          return from(node.source.value, name);
        default:
          return [];
      }
    });
  }

  #scriptOf(path: string): Statements | undefined {
    if (!this.#scripts.has(path)) {
      const file = isComponentPath(path) || isCodePath(path) ? this.#source.read(path) : undefined;
      this.#scripts.set(path, file && (isComponentPath(path) ? parseComponent(file).script : parseModule(file)));
    }
    return this.#scripts.get(path);
  }
}
