// `new URL("./a.pdf", import.meta.url)` leads to a hashed copy, or for a script to a compiled one.
import MagicString from "magic-string";
import { type NewExpression, type Node, parseSync } from "oxc-parser";
import { isComponentPath, isServerPath } from "../../../analyze/module-kinds.ts";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { stringValue, walkWithTypes } from "../../../syntax/nodes.ts";
import { contentType } from "../../../../runtime/host/content-type.ts";
import { isEnvironmentFile } from "../../project/environment.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { mentionOf, FILE_START, fileAt } from "../../project/locations.ts";
import { reasonOf } from "../../project/system-errors.ts";
import type { SourceFolder } from "../../project/folder.ts";
import { fileOfModule } from "../../project/module-ids.ts";
import { decodeLeniently, extensionOf, isInPackage } from "../../project/paths.ts";
import { relativeSpecifier } from "../../project/resolver.ts";
import { isFileRelative } from "../../project/urls.ts";
import { matchTemplate } from "../match-files.ts";
import { type ChainContext, fromEdits, type ModulePlugin } from "../plugin.ts";
import { importerPath } from "../resolve.ts";
import { serverCodeTest } from "../server-code.ts";
import { isImportMeta, memberName, parseJavaScript, textsAroundVariables } from "../syntax.ts";
import { scriptUrlId } from "./worker.ts";

interface FileUrl {
  readonly node: NewExpression;
  readonly parent: Node | undefined;
  /** Each path that the first argument may be, with its file. */
  readonly files: ReadonlyMap<string, string>;
}

/** In Node the object stays the URL of the file, which `node:fs` can read, but it prints as that of the copy. */
const WITH_PUBLIC_TEXT = `((url, href) => href ? Object.defineProperties(url, { href: { value: href }, toString: { value: () => href }, toJSON: { value: () => href } }) : url)`;

export const fileUrl: ModulePlugin = {
  name: "file-url",
  filter: /\bnew\s+URL\s*\([^]{0,500}?\bimport\s*\.\s*meta\s*\.\s*url\b/,
  transform({ code }, id, context) {
    const program = parseJavaScript(code);
    const edited = new MagicString(code);
    const isForServer =
      context.target === "browser" ? () => false : serverCodeTest(program, code, id, context.site.source);
    walkWithTypes(program, (node, _key, parent) => {
      if (!isNew(node, "URL") || !isImportMeta(node.arguments[1], "url") || isForServer(node)) return;
      const found = { node, parent, files: filesOf(node.arguments[0]!, id, context) };
      if (found.files.size === 0) return;
      if (context.target === "browser") editForBrowser(found, edited, id, context);
      else editForNode(found, edited, id, context);
    });
    return fromEdits(edited);
  },
};

function isNew(node: Node | undefined, ...classes: string[]): node is NewExpression {
  return node?.type === "NewExpression" && node.callee.type === "Identifier" && classes.includes(node.callee.name);
}

function filesOf(argument: Node, id: string, { site: { source }, target }: ChainContext): Map<string, string> {
  const isPublic = ([, path]: readonly [string, string]): boolean => !isEnvironmentFile(path) && !isServerPath(path);
  const texts = textsAroundVariables(argument);
  if (texts) return new Map(/^\.\.?\//.test(texts[0]!) ? [...matchTemplate(texts, id, source)].filter(isPublic) : []);
  const written = stringValue(argument)!;
  if (!isFileRelative(written)) return new Map();
  const name = decodeLeniently(written.replace(/[?#].*/s, ""));
  const importer = importerPath(source, id);
  const beside = source.resolver.findFile(name, importer);
  const resolved = beside?.exact ? beside : source.resolveModule(name, importer, "browser");
  if (
    !name.endsWith("/") &&
    extensionOf(name) !== "" &&
    !("path" in resolved) &&
    target === "browser" &&
    !isInPackage(id)
  ) {
    const file = source.fileOf(id);
    source.report(
      diagnose(file, mentionOf(file, written), "asset_not_found", written, source.similarAsset(written, importer)),
    );
  }
  const isFile = "path" in resolved && (beside !== undefined || extensionOf(name) !== "");
  return new Map((isFile ? [[written, resolved.path] as const] : []).filter(isPublic));
}

function editForBrowser(
  { node, parent, files }: FileUrl,
  edited: MagicString,
  id: string,
  { site }: ChainContext,
): void {
  const { source } = site;
  const worker = isNew(parent, "Worker", "SharedWorker") && parent.arguments[0] === node ? parent : undefined;
  let startsModule = false;
  const urls = [...files].map(([written, path], index): [string, string] => {
    if (!isCompiled(path, worker !== undefined, source)) return [written, publicUrl(written, path, id, source, true)];
    startsModule = true;
    const name = `$script${node.start}_${index}`;
    const specifier = scriptUrlId(relativeSpecifier(importerPath(source, id), path));
    edited.append(`\nimport ${name} from ${JSON.stringify(specifier)};`);
    return [written, name];
  });
  const argument = node.arguments[0]!;
  edited.overwrite(argument.start, argument.end, choice(argument, urls, edited));
  if (!worker || !startsModule) return;
  // What we compile is an ES module, whatever the call says.
  const options = worker.arguments[1];
  if (options) edited.appendLeft(options.start, "{ ...").appendLeft(options.end, ', type: "module" }');
  else edited.appendLeft(node.end, ', { type: "module" }');
}

function editForNode({ node, parent, files }: FileUrl, edited: MagicString, id: string, context: ChainContext): void {
  const { source } = context.site;
  const isInComponent = isComponentPath(fileOfModule(id));
  const urls = [...files].flatMap(([written, path]): [string, string][] => {
    if (/\.[cm]?[jt]s$/i.test(path)) return [];
    // A build never sees the pages that a server renders, so a file's type decides whether it is published.
    const mayBeShown = isInComponent || /^(?:image|audio|video)\//.test(contentType(path));
    if (context.target === "server" && !mayBeShown) return [];
    return [[written, publicUrl(written, path, id, source, context.target === "server")]];
  });
  if (urls.length === 0) return;
  const href = choice(node.arguments[0]!, urls, edited);
  const takesPath = isInComponent && parent?.type === "MemberExpression" && memberName(parent) === "pathname";
  if (takesPath) edited.overwrite(parent.start, parent.end, href);
  else edited.appendRight(node.start, `Object${WITH_PUBLIC_TEXT}(`).appendLeft(node.end, `, ${href})`);
}

/**
 * Whether a script must be compiled, not copied. TypeScript always must; JavaScript only as a worker with imports or
 * exports.
 */
function isCompiled(path: string, startsWorker: boolean, source: SourceFolder): boolean {
  if (/\.m?ts$/i.test(path)) return !path.endsWith(".d.ts") && source.read(path) !== undefined;
  if (!startsWorker || !/\.m?js$/i.test(path)) return false;
  return parseSync("module.js", source.mustRead(path).text, { sourceType: "unambiguous" }).module.hasModuleSyntax;
}

/** A file's public URL, as a string literal. Unless `isNeeded`, the file is published only if a page shows the URL. */
function publicUrl(written: string, path: string, id: string, source: SourceFolder, isNeeded: boolean): string {
  source.derivations.depend(id, path);
  try {
    const url = isNeeded ? source.assets.copy(path) : source.assets.offer(path);
    return JSON.stringify(url + (/[?#].*/s.exec(written)?.[0] ?? ""));
  } catch (error) {
    throw new DiagnosticError(diagnose(fileAt(path), FILE_START, "file_unreadable", reasonOf(error)));
  }
}

/** The expression that gives the URL for the argument's value. */
function choice(argument: Node, urls: readonly [string, string][], edited: MagicString): string {
  if (stringValue(argument) !== undefined) return urls[0]![1];
  const entries = urls.map(([written, url]) => `${JSON.stringify(written)}: ${url}`);
  return `Object({ ${entries.join(", ")} })[${edited.original.slice(argument.start, argument.end)}]`;
}
