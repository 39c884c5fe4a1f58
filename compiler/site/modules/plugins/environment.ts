// `import.meta.env`, and for the browser `process.env`.
import MagicString from "magic-string";
import { type Node, type Program, Visitor } from "oxc-parser";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { isComponentPath } from "../../../analyze/module-kinds.ts";
import { mentionOf } from "../../project/locations.ts";
import { fileOfModule } from "../../project/module-ids.ts";
import { isInPackage } from "../../project/paths.ts";
import type { Target } from "../../project/resolver.ts";
import { fromEdits, type ModulePlugin } from "../plugin.ts";
import { isImportMeta, memberName, parseJavaScript } from "../syntax.ts";

/** The module that stands for a variable which browser code must not read. It is reported if it is still needed. */
const SECRET_PREFIX = "\0secret:";

export interface EnvironmentContext {
  readonly target: Target;
  /** A package may ask for any variable, and finds it unset. */
  readonly isPackage: boolean;
  /** What `import.meta.env` holds besides the public variables. */
  readonly builtIn: Readonly<Record<string, unknown>>;
  onUnset(name: string): void;
}

export const environment: ModulePlugin = {
  name: "environment",

  resolveId: ({ specifier }) =>
    specifier.startsWith(SECRET_PREFIX)
      ? { kind: "server-only", subject: specifier.slice(SECRET_PREFIX.length) }
      : undefined,

  filter: /\bprocess\s*(?:\??\.\s*env\b|\[)|\bimport\s*\.\s*meta\s*\??\.\s*env\b/,
  transform({ code }, id, { site: { source, options }, target }) {
    const { development, base } = options;
    const isPackage = isInPackage(id) && !isComponentPath(fileOfModule(id));
    const MODE = development ? "development" : "production";
    const builtIn = { BASE_URL: base, DEV: development, MODE, PROD: !development, SSR: target !== "browser" };
    const onUnset = (name: string): void => {
      const file = isPackage ? undefined : source.fileOf(id);
      if (file) source.report(diagnose(file, mentionOf(file, name, ["env."]), "environment_unset", name));
    };
    return fromEdits(inlineEnvironment(code, { target, isPackage, builtIn, onUnset }));
  },
};

export function inlineEnvironment(
  code: string,
  { target, isPackage, builtIn, onUnset }: EnvironmentContext,
): MagicString {
  const program = parseJavaScript(code);
  const edited = new MagicString(code);
  const secrets: string[] = [];
  const publicValues = Object.entries(process.env).filter(([name]) => name.startsWith("PUBLIC_"));
  const values: Record<string, unknown> = { ...builtIn, ...Object.fromEntries(publicValues.sort()) };
  const valueOf = (name: string): string => {
    if (Object.hasOwn(values, name)) return JSON.stringify(values[name]);
    onUnset(name);
    return "undefined";
  };

  /** The code that replaces `process.env.NAME`; `undefined` leaves it as it is, for Node. */
  const processText = (name: string | undefined): string | undefined => {
    if (name?.startsWith("PUBLIC_")) {
      const value = valueOf(name);
      // The built server reads no `.env` file.
      if (target === "server") return `Array.of(process.env[${JSON.stringify(name)}] ?? ${value})[0]`;
      return target === "browser" ? value : undefined;
    }
    if (target !== "browser") return undefined;
    if (name === "NODE_ENV") return '"production"';
    if (isPackage) return name === undefined ? "Object()" : "undefined";
    secrets.push(name === undefined ? "process.env" : `process.env.${name}`);
    return `$secret${secrets.length - 1}`;
  };

  const { targets: handled, hasOwnProcess } = survey(program);
  new Visitor({
    MemberExpression(node) {
      if (handled.has(node)) return;
      const name = isProcessEnv(node.object) || isImportMeta(node.object, "env") ? memberName(node) : undefined;
      const holder = name === undefined ? node : node.object;
      handled.add(holder);
      let text: string | undefined;
      if (isImportMeta(holder, "env")) {
        text = name === undefined ? `Object(${JSON.stringify(values)})` : valueOf(name);
      } else if (isProcessEnv(holder) && (!hasOwnProcess || name?.startsWith("PUBLIC_") || name === "NODE_ENV")) {
        // If the module declares its own `process`, only `PUBLIC_` variables and `NODE_ENV` are replaced.
        text = processText(name);
      }
      if (text !== undefined) edited.overwrite(node.start, node.end, text);
    },
  }).visit(program);

  secrets.forEach((subject, index) => {
    edited.append(`\nimport $secret${index} from ${JSON.stringify(SECRET_PREFIX + subject)};`);
  });
  return edited;
}

/** What is assigned to, and whether the module declares a `process` of its own. */
function survey(program: Program): { targets: Set<Node>; hasOwnProcess: boolean } {
  const targets = new Set<Node>();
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
    AssignmentExpression: ({ left }) => void targets.add(left),
    UpdateExpression: ({ argument }) => void targets.add(argument),
  }).visit(program);
  return { targets, hasOwnProcess };
}

function isProcessEnv(node: Node): boolean {
  if (node.type !== "MemberExpression" || memberName(node) !== "env") return false;
  return node.object.type === "Identifier" && node.object.name === "process";
}
