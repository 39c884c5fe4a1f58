import MagicString from "magic-string";
import { type MemberExpression, type Node, parseSync, Visitor } from "oxc-parser";
import { isFileRelative } from "../../project/urls.ts";

/** The module that stands for a variable which browser code must not read. It is reported if it is still needed. */
export const SECRET_PREFIX = "\0secret:";

export interface Surroundings {
  /** A package may ask for any variable, and finds it unset. */
  readonly isPackage: boolean;
  assetUrl(specifier: string): string | undefined;
}

/** Matches all code that `inlineEnvironment` changes. */
export const ENVIRONMENT_USE = /\bprocess\s*(?:\??\.\s*env\b|\[)|\bimport\.meta\.url\b/;

/** Inlines `process.env.PUBLIC_*`, and points `new URL("./file", import.meta.url)` at the file's hashed copy. */
export function inlineEnvironment(code: string, { isPackage, assetUrl }: Surroundings): MagicString {
  const { program } = parseSync("module.js", code, { preserveParens: false });
  const edited = new MagicString(code);
  const secrets: string[] = [];
  const handled = new Set<Node>();
  const replace = (node: Node, name: string | undefined): void => {
    const subject = name === undefined ? "process.env" : `process.env.${name}`;
    let text: string;
    if (name === "NODE_ENV") text = '"production"';
    else if (name?.startsWith("PUBLIC_")) text = JSON.stringify(process.env[name]) ?? "undefined";
    else if (isPackage) text = name === undefined ? "Object()" : "undefined";
    else text = `$secret${secrets.push(subject) - 1}`;
    edited.overwrite(node.start, node.end, text);
  };

  const keepTarget = (target: Node): void => {
    if (target.type === "MemberExpression") handled.add(target);
  };
  let hasOwnProcess = false;
  const noteBinding = (binding: Node | null): void => {
    hasOwnProcess ||= binding?.type === "Identifier" && binding.name === "process";
  };
  const noteFunction = (node: { id: Node | null; params: Node[] }): void =>
    [node.id, ...node.params].forEach(noteBinding);
  new Visitor({
    VariableDeclarator: ({ id }) => noteBinding(id),
    FunctionDeclaration: noteFunction,
    FunctionExpression: noteFunction,
    ArrowFunctionExpression: noteFunction,
    AssignmentExpression: ({ left }) => keepTarget(left),
    UpdateExpression: ({ argument }) => keepTarget(argument),
  }).visit(program);

  new Visitor({
    MemberExpression(node) {
      if (handled.has(node)) return;
      const name = isProcessEnv(node.object) ? keyOf(node) : undefined;
      if (name !== undefined) handled.add(node.object);
      // Where the name is the module's own, only what can hardly mean anything else is replaced.
      if (hasOwnProcess && !name?.startsWith("PUBLIC_") && name !== "NODE_ENV") return;
      if (name !== undefined || isProcessEnv(node)) replace(node, name);
    },
    NewExpression({ callee, arguments: [file, base] }) {
      const isModuleUrl =
        base?.type === "MemberExpression" && base.object.type === "MetaProperty" && keyOf(base) === "url";
      if (callee.type !== "Identifier" || callee.name !== "URL" || !isModuleUrl || file?.type !== "Literal") return;
      const url = typeof file.value === "string" && isFileRelative(file.value) ? assetUrl(file.value) : undefined;
      if (url !== undefined) edited.overwrite(file.start, file.end, JSON.stringify(url));
    },
  }).visit(program);

  secrets.forEach((subject, index) => {
    edited.append(`\nimport $secret${index} from ${JSON.stringify(SECRET_PREFIX + subject)};`);
  });
  return edited;
}

function isProcessEnv(node: Node): boolean {
  if (node.type !== "MemberExpression" || keyOf(node) !== "env") return false;
  return node.object.type === "Identifier" && node.object.name === "process";
}

function keyOf({ computed, property }: MemberExpression): string | undefined {
  if (property.type === "Identifier") return computed ? undefined : property.name;
  return property.type === "Literal" && typeof property.value === "string" ? property.value : undefined;
}
