// `import.meta.glob(…)`. Each call is pointed at a module of its own, which imports the files in the ordinary way.
import { basename } from "node:path";
import MagicString from "magic-string";
import type { CallExpression, Node } from "oxc-parser";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../../diagnostics/source.ts";
import { propertiesOf, stringValue, unwrap, walk } from "../../../syntax/nodes.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { mentionOf } from "../../project/locations.ts";
import type { SourceFolder } from "../../project/folder.ts";
import { fileOfModule, queryOf } from "../../project/module-ids.ts";
import { relativeSpecifier } from "../../project/resolver.ts";
import { matchFiles } from "../match-files.ts";
import { fromEdits, generated, type ModulePlugin } from "../plugin.ts";
import { isImportMeta, parseJavaScript } from "../syntax.ts";

interface GlobRequest {
  readonly patterns: readonly string[];
  readonly eager?: boolean;
  /** The one export to take. */
  readonly import?: string;
  readonly query?: string;
}

export const MENTIONS_GLOB = /\bimport\s*\.\s*meta\s*\.\s*glob\b/;
const QUERY = "glob=";

export function isGlobModule(id: string): boolean {
  return queryOf(id).startsWith(QUERY);
}

export const glob: ModulePlugin = {
  name: "glob",

  load(id, { site }) {
    if (!isGlobModule(id)) return undefined;
    const request = JSON.parse(Buffer.from(queryOf(id).slice(QUERY.length), "hex").toString()) as GlobRequest;
    return generated(globModule(request, id, site.source));
  },

  filter: MENTIONS_GLOB,
  transform({ code }, id, { site }) {
    const edited = new MagicString(code);
    for (const { callee, name, declaration } of globCalls(parseJavaScript(code), site.source.fileOf(id))) {
      // The analysis may have given a component's other calls the plain names.
      edited.overwrite(callee.start, callee.end, `$${name}`).append(`\n${declaration(`$${name}`)}`);
    }
    return fromEdits(edited);
  },

  declare: (id) => (isGlobModule(id) ? 'declare const glob: ImportMeta["glob"];\nexport default glob;\n' : undefined),
};

export interface GlobCall {
  readonly callee: Node;
  /** Unique in the module, and no longer than the callee. */
  readonly name: string;
  /** The import that gives the function which takes the callee's place. */
  declaration(name: string): string;
}

/** Names the module of a glob in the file at `path`. */
export function globSpecifier(request: GlobRequest, path: string): string {
  return `./${basename(path)}?${QUERY}${Buffer.from(JSON.stringify(request)).toString("hex")}`;
}

/** Throws a `DiagnosticError` for a call whose arguments are not written out. */
export function globCalls(root: Node, file: SourceFile): GlobCall[] {
  const calls: GlobCall[] = [];
  walk(root, (node) => {
    if (node.type !== "CallExpression" || !isImportMeta(node.callee, "glob")) return;
    const specifier = JSON.stringify(globSpecifier(requestOf(node, file), file.path));
    const declaration = (name: string): string => `import ${name} from ${specifier};`;
    calls.push({ callee: node.callee, name: `$glob${calls.length}`, declaration });
  });
  return calls;
}

function requestOf({ arguments: [first, second] }: CallExpression, file: SourceFile): GlobRequest {
  const refuse = (problem: string, near = "import.meta.glob"): DiagnosticError =>
    new DiagnosticError(diagnose(file, mentionOf(file, near), "glob_invalid", problem));
  const list = first && unwrap(first);
  const patterns = (list?.type === "ArrayExpression" ? list.elements : [list]).map((one) => one && stringValue(one));
  if (!patterns.every((pattern) => typeof pattern === "string")) throw refuse("its patterns must be plain strings");
  const loose = patterns.find((pattern) => !/^!?(?:\.{0,2}\/|\*\*)/.test(pattern));
  if (loose !== undefined) throw refuse("a pattern must start with `./`, `../` or `/`", loose);
  if (!second) return { patterns };

  const options = unwrap(second);
  const properties = options.type === "ObjectExpression" ? propertiesOf(options) : undefined;
  if (!properties || properties.open) throw refuse("its options must be written out");
  const request: Record<string, unknown> = { patterns };
  for (const [name, { value }] of properties.named) {
    const written = unwrap(value);
    request[name] = written.type === "Literal" ? written.value : stringValue(written);
    if (!["eager", "import", "query"].includes(name)) throw refuse(`it has no option \`${name}\``, `${name}:`);
    const expected = name === "eager" ? "boolean" : "string";
    if (typeof request[name] !== expected) throw refuse(`\`${name}\` must be a plain ${expected}`, `${name}:`);
  }
  return request as unknown as GlobRequest;
}

function globModule(
  { patterns, eager, import: name = "*", query }: GlobRequest,
  id: string,
  source: SourceFolder,
): string {
  const imports: string[] = [];
  const entries = [...matchFiles(patterns, id, source)].map(([key, path], index) => {
    const from = JSON.stringify(relativeSpecifier(fileOfModule(id), path) + (query ? query.replace(/^\??/, "?") : ""));
    const taken = JSON.stringify(name);
    if (eager)
      imports.push(`import ${name === "*" ? `* as file${index}` : `{ ${taken} as file${index} }`} from ${from};\n`);
    const later = `() => import(${from})${name === "*" ? "" : `.then((module) => module[${taken}])`}`;
    return `  ${JSON.stringify(key)}: ${eager ? `file${index}` : later},\n`;
  });
  return `${imports.join("")}export default () => ({\n${entries.join("")}});\n`;
}
