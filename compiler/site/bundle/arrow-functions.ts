// Spells the runtime's declarations in the one form that compresses best, `let name = …`. That takes 2% off a script,
// and no minifier does it, since other code may count on hoisting or call a function with `new`.
import type MagicString from "magic-string";
import type { Function as FunctionNode, Node, Program } from "oxc-parser";
import { holds } from "../../syntax/nodes.ts";
import { usesIn } from "../../syntax/references.ts";

export function declareWithLet(program: Program, edited: MagicString): void {
  const statements = program.body.map((node) => (node.type === "ExportNamedDeclaration" && node.declaration) || node);
  const functionNames = new Set(
    statements.flatMap((node) => (node.type === "FunctionDeclaration" ? node.id!.name : [])),
  );
  // Once a statement has used one of the module's functions, it may have called any that is declared further down.
  let mayNeedHoisting = false;
  for (const node of statements) {
    if (node.type === "FunctionDeclaration") {
      if (!mayNeedHoisting && canBeArrow(node)) writeAsArrow(node, edited);
    } else if (node.type !== "ImportDeclaration") {
      mayNeedHoisting ||= usesIn(node).references.some(({ name }) => functionNames.has(name));
      if (node.type === "VariableDeclaration" && node.kind === "const")
        edited.overwrite(node.start, node.start + "const".length, "let");
    }
  }
}

function canBeArrow(declaration: FunctionNode): boolean {
  const needsOwnScope = (node: Node): boolean =>
    node.type === "ThisExpression" || (node.type === "Identifier" && node.name === "arguments");
  return !declaration.generator && !holds(declaration, needsOwnScope);
}

function writeAsArrow({ start, end, id, body, async }: FunctionNode, edited: MagicString): void {
  edited.overwrite(start, id!.end, `let ${id!.name} = ${async ? "async " : ""}`);
  edited.appendLeft(body!.start, "=> ").appendLeft(end, ";");
}
