// Fits code that was written with Node in mind to the browser.
import MagicString from "magic-string";
import { type Node, parseSync } from "oxc-parser";
import { isFunction, stringValue, walk } from "../../../syntax/nodes.ts";
import { declaredBy, hoistedFrom, usesIn } from "../../../syntax/references.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { fromEdits, type ModulePlugin } from "../plugin.ts";

export const nodeGlobals: ModulePlugin = {
  name: "node-globals",
  targets: ["browser"],
  filter: /\b(?:global|require)\b/,
  async transform({ code }, importer, context) {
    const isAvailable = async (specifier: string): Promise<boolean> => {
      try {
        return (await context.resolve({ specifier, importer, isRequired: true })).kind !== "server-only";
      } catch (error) {
        if (error instanceof DiagnosticError) return false;
        throw error;
      }
    };
    return fromEdits(await adaptNodeGlobals(code, isAvailable));
  },
};

/** Takes the place of `require`. It starts with a word, since a bracket could join the line before it. */
export const NOT_FOUND = `Object((name) => { throw Object.assign(Error(name), { code: "MODULE_NOT_FOUND" }); })`;

/**
 * In CommonJS, `global` is the window, and a `require` in a `try` of something that browsers lack fails as it runs.
 * An ES module has no `require`, so one that asks for it is testing for Node.
 */
async function adaptNodeGlobals(
  code: string,
  isAvailable: (specifier: string) => Promise<boolean>,
): Promise<MagicString> {
  const edited = new MagicString(code);
  const parsed = parseSync("module.js", code, { sourceType: "unambiguous", preserveParens: false });
  const { hasModuleSyntax } = parsed.module;
  // The tree is slow to read, and most files of a package only `require` one another.
  if (!(hasModuleSyntax ? /\brequire\b/ : /\b(?:global|try)\b/).test(code)) return edited;
  const { program } = parsed;
  let attempted: ReadonlySet<Node> | undefined;
  const own = new Set([...hoistedFrom(program), ...program.body.flatMap(importedOrExportedBy)]);
  // The names in lists of imports and exports are no expressions.
  const body = program.body.filter((statement) => !("specifiers" in statement && statement.specifiers.length > 0));
  for (const { name, node, call, path, use, shorthand } of usesIn({ ...program, body }).references) {
    if (own.has(name)) continue;
    const replace = (text: string): void =>
      void edited.overwrite(node.start, node.end, shorthand ? `${name}: ${text}` : text);
    if (name === "require" && hasModuleSyntax) {
      replace("globalThis.require");
    } else if (name === "global" && !hasModuleSyntax) {
      if (use !== "write" || path.length > 0) replace("globalThis");
    } else if (name === "require" && call?.callee === node && (attempted ??= callsInTry(program)).has(call)) {
      const specifier = call.arguments[0] && stringValue(call.arguments[0]);
      if (specifier !== undefined && !(await isAvailable(specifier))) replace(NOT_FOUND);
    }
  }
  return edited;
}

function importedOrExportedBy(statement: Node): string[] {
  if (statement.type === "ImportDeclaration") return statement.specifiers.map(({ local }) => local.name);
  return statement.type === "ExportNamedDeclaration" && statement.declaration ? declaredBy(statement.declaration) : [];
}

function callsInTry(program: Node): Set<Node> {
  const calls = new Set<Node>();
  walk(program, (node) => {
    if (node.type !== "TryStatement") return;
    walk(node.block, (inner) => {
      if (inner.type === "CallExpression") calls.add(inner);
      return !isFunction(inner);
    });
  });
  return calls;
}
