// Questions that several plugins ask of a module's syntax.
import { type MemberExpression, type Node, parseSync, type Program } from "oxc-parser";
import { keyName, stringValue, unwrap } from "../../syntax/nodes.ts";
import { usesIn } from "../../syntax/references.ts";

export function parseJavaScript(code: string): Program {
  return parseSync("module.js", code, { preserveParens: false }).program;
}

/** Whether the node is `import.meta.NAME`. */
export function isImportMeta(written: Node | undefined, name: string): boolean {
  const node = written && unwrap(written);
  if (node?.type !== "MemberExpression" || memberName(node) !== name) return false;
  return node.object.type === "MetaProperty" && node.object.meta.name === "import";
}

export function memberName({ property, computed }: MemberExpression): string | undefined {
  return keyName(property, computed);
}

/** The fixed texts around the variables of `./a/${x}.ts` or `"./a/" + x + ".ts"`; `undefined` if there is no variable. */
export function textsAroundVariables(node: Node): string[] | undefined {
  const texts = textsOf(node);
  return texts.length > 1 ? texts : undefined;
}

function textsOf(node: Node): string[] {
  const text = stringValue(node);
  if (text !== undefined) return [text];
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked ?? "");
  if (node.type !== "BinaryExpression" || node.operator !== "+") return ["", ""];
  const left = textsOf(node.left);
  const [first, ...others] = textsOf(node.right);
  return [...left.slice(0, -1), left.at(-1)! + first!, ...others];
}

/** The calls of `require` with a fixed specifier. */
export function requireCalls(program: Program): { readonly call: Node; readonly specifier: string }[] {
  const calls: { call: Node; specifier: string }[] = [];
  for (const { name, node, call } of usesIn(program).references) {
    const specifier =
      name === "require" && call?.callee === node && call.arguments[0] && stringValue(call.arguments[0]);
    if (typeof specifier === "string") calls.push({ call: call!, specifier });
  }
  return calls;
}
