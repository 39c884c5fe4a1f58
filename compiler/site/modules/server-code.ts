// Which code in a module never runs in a browser, as far as the module itself shows.
import type { Node, Program } from "oxc-parser";
import { isComponentPath, isServerOnly, isServerPath } from "../../analyze/module-kinds.ts";
import { contains, walk } from "../../syntax/nodes.ts";
import type { SourceFolder } from "../project/folder.ts";
import { fileOfModule, serverModuleId } from "../project/module-ids.ts";
import { libraryCalls } from "./library-calls.ts";
import { resolveOnDisk } from "./resolve.ts";

/** Returns a test for whether a node of `program`, the syntax tree of `code`, runs only on the server. */
export function serverCodeTest(
  program: Program,
  code: string,
  id: string,
  source: SourceFolder,
): (node: Node) => boolean {
  const path = fileOfModule(id);
  if (isServerPath(path) || id === serverModuleId(path)) return () => true;
  const fromServer = program.body.flatMap((statement) => {
    if (statement.type !== "ImportDeclaration") return [];
    const specifier = statement.source.value;
    const isOfServer = isServerOnly(specifier, resolveOnDisk(source, { specifier, importer: id }, "render"));
    return isOfServer ? statement.specifiers.map(({ local }) => local.name) : [];
  });
  // A bundle holds whole modules, so one that imports Node's is server-only as a whole. Components are cut finer.
  if (!isComponentPath(path)) return () => fromServer.length > 0;

  const names = new Set(["load", "server", ...fromServer]);
  const calls: Node[] = libraryCalls(code, ["load", "server"]).map(({ call }) => call);
  walk(program, (node) => {
    if (node.type !== "CallExpression" && node.type !== "NewExpression") return;
    let callee: Node = node.callee;
    while (callee.type === "MemberExpression") callee = callee.object;
    if (callee.type === "Identifier" && names.has(callee.name)) calls.push(node);
  });
  return (node) => calls.some((call) => contains(call, node));
}
