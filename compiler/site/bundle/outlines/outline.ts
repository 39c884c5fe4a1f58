// A component's outline is its browser module with a stub in place of its function and its templates:
//
//   export default function Counter(...$stub) { return $runStub("Counter", this, $stub, $frame, state,
//   $text,
//   format.price(...$stub),
//   ); }
//
// `$runStub` is an unknown global, so the bundler assumes the worst of all that it gets. The first line lists the function's
// own variables as if they were globals too, which keeps the bundler from giving those names to anything else. Each
// further line is a mention, and comes back in the bundler's spelling.
import { type Function as FunctionNode, type Node, parseSync } from "oxc-parser";
import { declaredBy, hoistedFrom } from "../../../syntax/references.ts";
import { readBody } from "./body.ts";

/** Plain JSON. */
export interface Outline {
  readonly code: string;
  /** The text that the stub stands for. A number stands for that line of the mentions. */
  readonly body: readonly (string | number)[];
}

/** The stub of a method ends its class too. */
const STUB = /\(\.{3}\$stub\) \{ return \$runStub\("([\w$]+)", .*\n([^]*?)^\); \}\}?/gm;

/** `key` is unique to the component, and may be part of a name. A module that is not plainly safe to outline stays whole. */
export function outlineOf(code: string, key: string): Outline {
  const whole = { code, body: [] };
  const { program, errors } = parseSync("module.mjs", code, { preserveParens: false });
  if (errors.length > 0 || code.includes("$stub")) return whole;
  const statements = program.body.map(declarationIn);
  const index = statements.findLastIndex(componentFunction);
  if (index === -1) return whole;
  const declaration = statements[index]!;
  const main = componentFunction(declaration)!;
  const templates = statements.slice(statements.slice(0, index).findLastIndex((one) => !isTemplate(one)) + 1, index);
  const names = readBody([{ ...main, id: null }, ...templates.map(valueOf)], moduleNames(statements));
  if (!names) return whole;

  // The bundler never sees the templates, so they get names that no other module has.
  const templateNames = new Set(templates.flatMap(declaredBy));
  const unique = (name: string): string => `${name}_${key}`;
  const lines: string[] = [];
  const body: (string | number)[] = [];
  const copy = (from: number, to: number): void => {
    for (const { start, end, text, isMethod, isShorthand } of names.mentions) {
      if (start < from || end > to) continue;
      const line = `${text}${isMethod ? "(...$stub)" : ""},\n`;
      if (!templateNames.has(text) && !lines.includes(line)) lines.push(line);
      body.push(code.slice(from, start) + (isShorthand ? `${text}: ` : ""));
      body.push(templateNames.has(text) ? unique(text) : lines.indexOf(line));
      from = end;
    }
    body.push(code.slice(from, to));
  };
  const parameters = code.lastIndexOf("(", main.params[0]!.start);
  copy(parameters, declaration.end);
  for (const template of templates) {
    body.push(`\nconst ${unique(declaredBy(template)[0]!)} = `);
    copy(code.indexOf("=", template.start) + 1, template.end);
  }

  const reserved = ["this", "$stub", ...[...names.otherNames].sort()].join(", ");
  const stub = `(...$stub) { return $runStub("${key}", ${reserved},\n${lines.join("")}); ${main === declaration ? "}" : "}}"}`;
  const { start } = program.body[index]!;
  const head = code.slice(0, templates[0]?.start ?? start) + code.slice(start, parameters);
  return { code: head + stub + code.slice(declaration.end), body };
}

/** Puts back into a chunk what its stubs stand for. `outlines` are by their keys. */
export function fillStubs(chunk: string, outlines: ReadonlyMap<string, Outline>): string {
  const withoutCall = (line: string): string => (line.endsWith(")") ? line.slice(0, line.lastIndexOf("(")) : line);
  return chunk.replace(STUB, (stub, key: string, lines: string) => {
    const mentions = lines.split(",\n").map(withoutCall);
    const parts = outlines.get(key)?.body ?? [stub];
    return parts.map((part) => (typeof part === "number" ? mentions[part] : part)).join("");
  });
}

function declarationIn(statement: Node): Node {
  const isExport = statement.type === "ExportDefaultDeclaration" || statement.type === "ExportNamedDeclaration";
  return (isExport && statement.declaration) || statement;
}

function moduleNames(statements: readonly Node[]): Set<string> {
  const names = new Set<string>();
  for (const statement of statements) {
    if (statement.type === "ImportDeclaration") for (const { local } of statement.specifiers) names.add(local.name);
    else if (statement.type.endsWith("Declaration")) for (const name of declaredBy(statement)) names.add(name);
    else for (const name of hoistedFrom(statement)) names.add(name);
  }
  return names;
}

/** The function that the emitter has made. It is the last method of a class if the component uses `this`. */
function componentFunction(statement: Node): FunctionNode | undefined {
  const last = statement.type === "ClassDeclaration" ? statement.body.body.at(-1) : statement;
  const found =
    last?.type === "MethodDefinition" ? last.value : last?.type === "FunctionDeclaration" ? last : undefined;
  const first = found?.params[0];
  return first?.type === "Identifier" && first.name === "$frame" ? found : undefined;
}

/** The emitter declares a component's templates just before its function, which alone uses them. */
function isTemplate(statement: Node): boolean {
  if (statement.type !== "VariableDeclaration" || statement.declarations.length > 1) return false;
  const { id, init } = statement.declarations[0]!;
  return id.type === "Identifier" && /^\$markup_\d+$/.test(id.name) && init?.type === "CallExpression";
}

function valueOf(template: Node): Node {
  return (template as Extract<Node, { type: "VariableDeclaration" }>).declarations[0]!.init!;
}
