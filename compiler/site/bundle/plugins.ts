import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Plugin, SourceDescription } from "rollup";
import type { Project } from "../../analyze/project.ts";
import { publicSource } from "../../emit/index.ts";
import { compiledRuntime } from "../installation.ts";
import type { Site } from "../site.ts";
import { libraryFile } from "../source/library.ts";
import { extensionOf, isInPackage, isInside } from "../source/paths.ts";
import { JAVASCRIPT_EXTENSIONS, type ResolvedModule } from "../source/resolver.ts";
import { Turns } from "../turns.ts";
import { looksForeign } from "./common-js.ts";
import { inlineEnvironment, mentionsEnvironment, SECRET_PREFIX } from "./environment.ts";
import type { BundleInputs } from "./inputs.ts";
import { markPrivateNames } from "./private-names.ts";

const ENVIRONMENT = join(compiledRuntime, "shared", "environment.js");
const EMPTY = "\0empty";

export interface BrowserModulesOptions {
  /** The code of each entry, by its id. */
  readonly entries: ReadonlyMap<string, string>;
  readonly inputs: BundleInputs;
  readonly sourcemap: boolean;
  /** Is told how each import was written. */
  readonly onImport?: (importer: string, id: string, specifier: string) => void;
  /** Is told of each module that may be CommonJS. */
  readonly onForeignModule?: () => void;
}

/**
 * Resolves and loads modules for the browser. Whatever is server-only stays external and unread, so that an import
 * of it which is left after tree-shaking shows in the chunk's `imports`.
 */
export function browserModules(site: Site, project: Project, options: BrowserModulesOptions): Plugin {
  const { source } = site;
  const { entries, inputs, sourcemap, onImport, onForeignModule } = options;
  const { development } = site.options;
  const turns = new Turns();

  function loadRuntime(path: string): string {
    const code = runtimeModule(path, development);
    return development ? code : markPrivateNames(code);
  }

  function loadSource(path: string): SourceDescription {
    const { code, map } = inputs.module(path);
    if (JAVASCRIPT_EXTENSIONS.includes(extensionOf(path))) {
      if (looksForeign(code)) onForeignModule?.();
      return { code };
    }
    // Data has no map, which would publish the parts of it that were shaken out.
    if (!sourcemap || !map) return { code, map: { mappings: "" } };
    const component = project.components.get(path);
    const content = component ? publicSource(component) : source.mustRead(path).text;
    const { mappings, names = [] } = map();
    return { code, map: { version: 3, mappings, names: [...names], sources: [path], sourcesContent: [content] } };
  }

  return {
    name: "lspa:browser-modules",

    resolveId(specifier, importer, { custom }) {
      if (entries.has(specifier)) return specifier;
      if (specifier.startsWith(SECRET_PREFIX)) return serverOnly(specifier.slice(SECRET_PREFIX.length));
      if (specifier.startsWith("\0") || (importer?.startsWith("\0") && !entries.has(importer))) return null;
      if (/^(?:https?:)?\/\//.test(specifier)) return { id: specifier, external: true };

      const from = importer === undefined || entries.has(importer) ? join(source.root, "entry") : importer;
      const required = (custom?.["node-resolve"] as { isRequire?: boolean } | undefined)?.isRequire;
      const resolved: ResolvedModule =
        isInside(from, compiledRuntime) && specifier.startsWith(".")
          ? { kind: "library", path: join(dirname(from), specifier) }
          : inputs.resolve(specifier, from, required ?? false);
      if (resolved.kind === "ignored") return EMPTY;
      const id = resolved.kind === "builtin" ? specifier : resolved.path;
      onImport?.(from, id, specifier);
      if (resolved.kind === "builtin" || isServerModule(resolved)) return serverOnly(id);
      if (resolved.kind === "package") return { id, moduleSideEffects: resolved.hasSideEffects };
      return { id, moduleSideEffects: resolved.kind !== "library" };
    },

    load(id) {
      if (id === EMPTY) return "export default {};";
      if (entries.has(id)) return { code: entries.get(id)!, map: { mappings: "" } };
      if (id.startsWith("\0")) return null;
      const isRuntime = isInside(id, compiledRuntime) && extensionOf(id) === ".js";
      return turns.run(() => (isRuntime ? loadRuntime(id) : loadSource(id)));
    },

    transform(code, id) {
      if (id.startsWith("\0") || !mentionsEnvironment(code)) return null;
      const isPackage = isInPackage(id) && extensionOf(id) !== ".lspa";
      return inlineEnvironment(code, { isPackage, assetUrl: (specifier) => inputs.assetUrl(specifier, id) });
    },
  };
}

/** A module of the runtime, as browsers get it. */
export function runtimeModule(path: string, development: boolean): string {
  return path === ENVIRONMENT
    ? `export const inBrowser = true, development = ${development};`
    : readFileSync(path, "utf8");
}

function serverOnly(id: string): { id: string; external: "absolute"; moduleSideEffects: false } {
  return { id, external: "absolute", moduleSideEffects: false };
}

export function isServerModule({ kind, path }: { kind: string; path: string }): boolean {
  if (kind === "library") return path === libraryFile("lspa/server") || !isInside(path, compiledRuntime);
  return kind === "file" && /\.server\.[cm]?[jt]s$/i.test(basename(path));
}
