import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin, SourceDescription } from "rolldown";
import type { Project } from "../../analyze/project.ts";
import { publicSource } from "../../emit/index.ts";
import { Fault } from "../project/fault.ts";
import type { Site } from "../project/site.ts";
import { extensionOf, isInPackage } from "../project/paths.ts";
import { JAVASCRIPT_EXTENSIONS } from "../project/resolver.ts";
import { Turns } from "../project/turns.ts";
import { adaptNodeGlobals, NODE_GLOBALS } from "../modules/plugins/node-globals.ts";
import { editing } from "../modules/editing.ts";
import { ENVIRONMENT_USE, inlineEnvironment, SECRET_PREFIX } from "../modules/plugins/environment.ts";
import type { BundleInputs, Resolved } from "./inputs.ts";
import type { Memo } from "./memo.ts";
import { EMPTY, idOf, isMadeUp, loadMadeUp, pathOf, resolveMadeUp, unmapped } from "../project/module-ids.ts";
import { forProduction, isRuntime, runtimeForDevelopment } from "./runtime-modules.ts";
import { isServerModule, REMOTE_URL, type ServerOnlyGuard } from "./server-only.ts";

export interface BrowserModules {
  /** The code of each entry, by its id. */
  readonly entries: ReadonlyMap<string, string>;
  readonly inputs: BundleInputs;
  readonly memo: Memo;
  readonly sourcemap: boolean;
}

/**
 * Resolves and loads modules for the browser. Whatever is server-only stays external and unread, so that an import
 * of it which is left after tree-shaking shows in the chunk's `imports`.
 */
export function browserModules(site: Site, project: Project, modules: BrowserModules, guard: ServerOnlyGuard): Plugin {
  const { source } = site;
  const { entries, inputs, memo, sourcemap } = modules;
  const entryPlace = join(source.root, "entry");
  const turns = new Turns();

  function resolve(specifier: string, importer: string, isRequired: boolean): Resolved {
    // Generated code names components and the runtime by their paths.
    if (project.components.has(specifier)) return { kind: "file", path: specifier };
    if (isRuntime(specifier)) return { kind: "library", path: specifier };
    if (isRuntime(importer) && specifier.startsWith("."))
      return { kind: "library", path: join(dirname(importer), specifier) };
    return inputs.resolve(isRequired ? "require" : "import", specifier, importer);
  }

  function loadRuntime(path: string): SourceDescription {
    if (site.options.development) return { code: runtimeForDevelopment(path) };
    return { code: memo.run("runtime", readFileSync(path, "utf8"), forProduction) };
  }

  function loadSource(path: string): SourceDescription {
    const { code, map } = inputs.module(path);
    if (!sourcemap || JAVASCRIPT_EXTENSIONS.includes(extensionOf(path))) return { code, moduleType: "js" };
    // Data has no map, which would publish the parts of it that were shaken out.
    if (!map) return unmapped(code);
    const content = project.components.has(path) ? publicSource(project.planned(path)) : source.mustRead(path).text;
    const { mappings, names = [] } = map();
    return { code, moduleType: "js", map: { mappings, names: [...names], sources: [path], sourcesContent: [content] } };
  }

  return {
    name: "lspa:browser-modules",

    resolveId(specifier, importer = entryPlace, { kind }) {
      if (specifier.startsWith(SECRET_PREFIX)) return serverOnly(specifier.slice(SECRET_PREFIX.length));
      if (REMOTE_URL.test(specifier)) return { id: specifier, external: true };
      const madeUp = resolveMadeUp(specifier, importer);
      if (madeUp) return madeUp;

      const from = isMadeUp(importer) ? entryPlace : pathOf(importer);
      const resolved = resolve(specifier, from, kind === "require-call");
      if (resolved.kind === "ignored") return EMPTY;
      const path = resolved.kind === "builtin" ? specifier : resolved.path;
      guard.noteImport(from, path, specifier);
      if (resolved.kind === "builtin" || isServerModule(resolved)) return serverOnly(path);
      const moduleSideEffects = resolved.kind === "package" ? resolved.hasSideEffects : resolved.kind !== "library";
      return { id: idOf(path, kind === "require-call"), moduleSideEffects };
    },

    load(id) {
      if (isMadeUp(id)) return entries.has(id) ? unmapped(entries.get(id)!) : loadMadeUp(id);
      return turns.run(() => (isRuntime(id) ? loadRuntime(id) : loadSource(pathOf(id))));
    },
  };
}

/** Fits code that was written with Node in mind to the browser. A plugin for each step: rolldown joins their maps. */
export function browserGlobals({ inputs, sourcemap }: BrowserModules): Plugin[] {
  function isAvailable(specifier: string, importer: string): boolean {
    try {
      const resolved = inputs.resolve("require", specifier, importer);
      return resolved.kind === "ignored" || (resolved.kind !== "builtin" && !isServerModule(resolved));
    } catch (error) {
      if (error instanceof Fault) return false;
      throw error;
    }
  }

  // The step for the environment adds imports, after which CommonJS would pass for an ES module.
  return [
    {
      name: "lspa:node-globals",
      transform: editing(NODE_GLOBALS, sourcemap, (code, path) =>
        adaptNodeGlobals(code, (specifier) => isAvailable(specifier, path)),
      ),
    },
    {
      name: "lspa:environment",
      transform: editing(ENVIRONMENT_USE, sourcemap, (code, path) =>
        inlineEnvironment(code, {
          isPackage: isInPackage(path) && extensionOf(path) !== ".lspa",
          assetUrl: (specifier) => inputs.assetUrl(specifier, path),
        }),
      ),
    },
  ];
}

function serverOnly(id: string): { id: string; external: "absolute"; moduleSideEffects: false } {
  return { id, external: "absolute", moduleSideEffects: false };
}
