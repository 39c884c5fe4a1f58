// Strips types, and compiles the syntax that Node and browsers do not run yet.
import { parseSync, Visitor } from "oxc-parser";
import { stripTypes } from "../../../emit/strip-types.ts";
import type { SourceFolder } from "../../project/folder.ts";
import { isInPackage } from "../../project/paths.ts";
import type { CompiledModule, ModulePlugin } from "../plugin.ts";

const MAY_BE_NEW = /(?<![\w"'`]|\* )@[\w$(]|\b(?:accessor|using) +[\w$#]/;
/** Safari lacks these, and the code that `using` becomes asks for them. */
const DISPOSAL =
  'Symbol.dispose ??= Symbol.for("Symbol.dispose"); Symbol.asyncDispose ??= Symbol.for("Symbol.asyncDispose"); ';

export const typescript: ModulePlugin = {
  name: "typescript",
  async transform({ code, type }, id, { site: { source } }) {
    if (type !== "ts") return undefined;
    // Stripping comes first in any case, since it reports syntax errors.
    const stripped = stripTypes({ path: source.fileOf(id).path, text: code });
    return hasNewSyntax(code) || mayAssignFields(code, source) ? transpile(code, id, source, false) : stripped;
  },
};

/**
 * Compiles decorators, `accessor` and `using` in components and in the project's JavaScript. Packages come compiled.
 */
export const newSyntax: ModulePlugin = {
  name: "new-syntax",
  filter: new RegExp(`${MAY_BE_NEW.source}|\\bSymbol\\.(?:dispose|asyncDispose)\\b`),
  async transform({ code }, id, { site, target }) {
    if (isInPackage(id) && /\.[cm]?js$/.test(id)) return undefined;
    const compiled = hasNewSyntax(code) ? await transpile(code, id, site.source, true) : { code };
    const disposes = target === "browser" && /\bSymbol\.(?:dispose|asyncDispose)\b/.test(compiled.code);
    return disposes ? { ...compiled, code: DISPOSAL + compiled.code } : compiled;
  },
};

function hasNewSyntax(code: string): boolean {
  if (!MAY_BE_NEW.test(code)) return false;
  let found = false;
  new Visitor({
    Decorator: () => void (found = true),
    AccessorProperty: () => void (found = true),
    VariableDeclaration: ({ kind }) => void (found ||= kind.endsWith("using")),
  }).visit(parseSync("module.ts", code).program);
  return found;
}

/** Lit and others ask for class fields that are assigned, not defined. */
function mayAssignFields(code: string, source: SourceFolder): boolean {
  const settings = source.tsconfig !== undefined && /\bclass\b/.test(code) ? source.read(source.tsconfig) : undefined;
  return /"useDefineForClassFields"\s*:\s*false/.test(settings?.text ?? "");
}

async function transpile(code: string, id: string, source: SourceFolder, isStripped: boolean): Promise<CompiledModule> {
  const { transpileNatively } = await import("../transpile.ts");
  const compile = (): Promise<CompiledModule> => transpileNatively(code, source, isStripped);
  return source.derivations.remember(id, `transpiled ${isStripped}`, compile, code);
}
