import type { Project } from "../../analyze/project.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import {
  CodeError,
  type Emitted,
  emitBrowser,
  emitRender,
  emitServer,
  emitSides,
  stripTypes,
} from "../../emit/index.ts";
import { Fault, mentionOf, reasonOf, TOP, unread } from "../project/fault.ts";
import { LISTING_MODULE, listingModule, markdownModule } from "../content/modules.ts";
import { fileOfModule } from "./server-module-id.ts";
import type { Site } from "../project/site.ts";
import type { SourceFolder } from "../project/folder.ts";
import { parseJson } from "../project/json.ts";
import { extensionOf, FOREIGN_SOURCE } from "../project/paths.ts";
import type { ResolvedModule, Target } from "../project/resolver.ts";
import { withEffectNames } from "./plugins/effect-names.ts";

/** A source map whose one source is the module's file. */
export interface ModuleMap {
  readonly mappings: string;
  readonly names?: readonly string[];
}

/** A module as JavaScript. */
export interface CompiledModule {
  readonly code: string;
  /** Absent where the code is the file's own text, or has no positions in it. */
  readonly map?: () => ModuleMap;
}

/** Turns any file that can be imported into JavaScript. Throws a `Fault`. */
export function compileModule(id: string, target: Target, site: Site, project: Project): CompiledModule {
  try {
    const compiled = compileByExtension(id, target, site, project);
    return target === "browser" ? withEffectNames(compiled, fileOfModule(id)) : compiled;
  } catch (error) {
    if (!(error instanceof CodeError)) throw error;
    const { file, offset, message } = error;
    throw new Fault(diagnose(file, { start: offset, end: offset + 1 }, "module_syntax", message));
  }
}

function compileByExtension(id: string, target: Target, site: Site, project: Project): CompiledModule {
  const { source } = site;
  const path = fileOfModule(id);
  if (path === LISTING_MODULE) return { code: listingModule(site) };
  switch (extensionOf(path)) {
    case ".md":
      return { code: markdownModule(site, path) };
    case ".lspa":
      if (!project.components.has(path)) throw new Fault(diagnose(unread(path), TOP, "module_unplanned"));
      return id === path ? componentModule(path, target, project) : emitServer(project.planned(path), project);
    case ".ts":
    case ".mts":
    case ".cts":
      return stripTypes(source.mustRead(path));
    case ".js":
    case ".mjs":
    case ".cjs":
      return { code: source.mustRead(path).text };
    case ".json":
      return { code: jsonModule(parseJson(source.mustRead(path))) };
    default:
      if (FOREIGN_SOURCE.test(path))
        throw new Fault(diagnose(unread(path), TOP, "module_language_unknown", extensionOf(path)));
      try {
        return { code: `export default ${JSON.stringify(source.assets.copy(path))};\n` };
      } catch (error) {
        throw new Fault(diagnose(unread(path), TOP, "file_unreadable", reasonOf(error)));
      }
  }
}

function componentModule(path: string, target: Target, project: Project): CompiledModule {
  const emit = (): Emitted => (target === "render" ? emitRender : emitBrowser)(project.planned(path), project);
  // Development asks for one side at a time, and keeps what it gets beyond the life of the project.
  if (project.options.development) return emit();
  const code = project.derive(path, "code", () => emitSides(project.planned(path), project))[target];
  return code === undefined ? emit() : { code, map: () => emit().map() };
}

/** Resolves an import that is about to be loaded. Throws a `Fault` if there is nothing to load. */
export function resolveImport(
  source: SourceFolder,
  specifier: string,
  importer: string,
  target: Target,
  required = false,
): Exclude<ResolvedModule, { kind: "missing" }> {
  if (specifier === "lspa/pages") return { kind: "file", path: LISTING_MODULE };
  const resolved = source.resolver.resolve(specifier, importer, target, required);
  const isStylesheet = resolved.kind === "file" && extensionOf(resolved.path) === ".css";
  if (resolved.kind !== "missing" && !isStylesheet) return resolved;

  const file = source.read(importer) ?? unread(importer);
  const span = mentionOf(file, specifier);
  if (resolved.kind !== "missing") throw new Fault(diagnose(file, span, "stylesheet_imported", specifier));
  throw new Fault(diagnose(file, span, "import_missing", specifier, resolved.similar));
}

/** Each top-level key is an export too, so that a bundle holds only the ones that are imported by name. */
function jsonModule(value: unknown): string {
  // As a literal, a `__proto__` key would set the prototype.
  const expression = (part: unknown): string => {
    const json = JSON.stringify(part);
    return json.includes('"__proto__"') ? `/*#__PURE__*/JSON.parse(${JSON.stringify(json)})` : json;
  };
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  const keys = isObject ? Object.keys(value) : [];
  if (!isObject || keys.length > 200 || keys.includes("__proto__")) return `export default ${expression(value)};\n`;
  const quoted = keys.map((key) => JSON.stringify(key));
  const lines = Object.values(value).map((part, index) => {
    const exported = keys[index] === "default" ? "" : ` export { value${index} as ${quoted[index]} };`;
    return `const value${index} = ${expression(part)};${exported}\n`;
  });
  return `${lines.join("")}export default { ${quoted.map((key, index) => `${key}: value${index}`).join(", ")} };\n`;
}
