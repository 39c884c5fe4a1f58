// Imports that the compiler understands, and for which no module has the export.
import type { ImportDeclarationSpecifier, Node } from "oxc-parser";
import { builtInSpecifier } from "../../analyze/modules.ts";
import { keyName } from "../../syntax/nodes.ts";
import type { ScriptCopier } from "./script-copier.ts";

export const TYPES_MODULE = "lspa/internal/types";
export const LANGUAGE_NAMES = ["Component", "StateField", "load", "server"];

/**
 * Rewrites an import of `lspa/ui` or of the language's names, and adds the modules that it imports instead to
 * `specifiers`.
 */
export function rewriteLibraryImport(copier: ScriptCopier, statement: Node, specifiers: Set<string>): void {
  if (statement.type !== "ImportDeclaration") return;
  const { out } = copier;
  const { source } = statement;
  const nameOf = (part: ImportDeclarationSpecifier): string =>
    part.type === "ImportSpecifier" ? keyName(part.imported, false)! : "default";
  const isLanguage = (part: ImportDeclarationSpecifier): boolean => LANGUAGE_NAMES.includes(nameOf(part));
  const isLibrary = source.value === "lspa" || source.value === "lspa/server";
  if (source.value !== "lspa/ui" && !(isLibrary && statement.specifiers.some(isLanguage))) return;

  copier.rewrite(statement, () => {
    for (const part of statement.specifiers) {
      // `{ Row } from "lspa/ui"` is the default export of a file of its own.
      let specifier = source.value;
      if (!isLibrary) specifier = builtInSpecifier(nameOf(part));
      else if (isLanguage(part)) specifier = TYPES_MODULE;
      const inBraces = isLibrary && part.type === "ImportSpecifier";
      specifiers.add(specifier);
      out.write(`import ${statement.importKind === "type" ? "type " : ""}${inBraces ? "{ " : ""}`);
      copier.copy(isLibrary ? part : part.local).write(inBraces ? " } from " : " from ");
      out.anchor(JSON.stringify(specifier), copier.span(source)).write(";");
    }
  });
}
