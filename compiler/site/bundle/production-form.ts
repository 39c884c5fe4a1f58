// Rewrites a module of the runtime for built sites. `npm run build` does so once for all of them.
import MagicString from "magic-string";
import { parseSync, type Program } from "oxc-parser";
import * as markers from "../../../runtime/shared/markers.ts";
import { usesIn } from "../../syntax/references.ts";
import { declareWithLet } from "./arrow-functions.ts";
import { markPrivateNames } from "./private-names.ts";

/** The modules whose constants are written into the code that imports them. */
const INLINED = /\/(?:environment|markers)\.js"/;
const IN_PRODUCTION = new Map([
  ["inBrowser", "true"],
  ["development", "false"],
  ...Object.entries(markers).flatMap(([name, value]): [string, string][] =>
    typeof value === "function" ? [] : [[name, typeof value === "string" ? JSON.stringify(value) : String(value)]],
  ),
]);

export function forProduction(code: string): string {
  const { program } = parseSync("module.mjs", code);
  const edited = new MagicString(code);
  markPrivateNames(program, edited);
  if (INLINED.test(code)) inlineConstants(program, edited);
  declareWithLet(program, edited);
  return edited.toString();
}

/**
 * Writes the constants into the code. Imported from another chunk they would not be folded, and a marker is shorter
 * than its import.
 */
function inlineConstants(program: Program, edited: MagicString): void {
  for (const statement of program.body) {
    if (statement.type === "ImportDeclaration") {
      if (statement.source.value.endsWith("/environment.js")) edited.remove(statement.start, statement.end);
      continue;
    }
    for (const { name, node, shorthand } of usesIn(statement).references) {
      const value = IN_PRODUCTION.get(name);
      if (value) edited.overwrite(node.start, node.end, shorthand ? `${name}: ${value}` : value);
    }
  }
}
