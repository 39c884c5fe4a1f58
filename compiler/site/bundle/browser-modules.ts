import type { Plugin } from "rollup";
import type { Project } from "../../analyze/project.ts";
import { publicSource } from "../../emit/index.ts";
import type { CompiledModule } from "../modules/plugin.ts";
import { scriptBehind } from "../modules/plugins/worker.ts";
import { isRuntime } from "../project/library.ts";
import { fileOfModule } from "../project/module-ids.ts";
import { stemOf } from "../project/paths.ts";
import type { Site } from "../project/site.ts";
import { TimeSlicer } from "../project/time-slicer.ts";
import { chainPlugin } from "./chain-plugin.ts";
import type { BundleInputs } from "./inputs.ts";
import type { Memo } from "./memo.ts";
import { runtimeForDevelopment, runtimeForProduction } from "./runtime-modules.ts";
import type { ServerOnlyGuard } from "./server-only.ts";
import { SITE_FEATURES, type SiteFeatures, siteFeaturesModule } from "./site-features.ts";

export interface BrowserBundleSources {
  /** The code of each entry, by its id. */
  readonly entries: ReadonlyMap<string, string>;
  /** What the site needs of the runtime. Without it, all is kept. */
  readonly features?: SiteFeatures;
  readonly inputs: BundleInputs;
  readonly memo: Memo;
  readonly sourcemap: boolean;
}

/**
 * Resolves and loads modules for the browser. Whatever is server-only stays external and unread, so that an import
 * of it which is left after tree-shaking shows in the chunk's `imports`.
 */
export function browserModules(
  site: Site,
  project: Project,
  modules: BrowserBundleSources,
  guard: ServerOnlyGuard,
): Plugin {
  const { source } = site;
  const { entries, features, inputs, sourcemap } = modules;
  const slicer = new TimeSlicer();

  function loadRuntime(path: string): CompiledModule {
    if (site.options.development) return { code: runtimeForDevelopment(path) };
    if (features && path === SITE_FEATURES) return { code: siteFeaturesModule(features) };
    return { code: runtimeForProduction(path) };
  }

  function publicText(id: string): string {
    return project.components.has(id) ? publicSource(project.planned(id)) : source.fileOf(id).text;
  }

  return chainPlugin({
    source,
    virtual: new Map(entries),
    resolve: (request) => inputs.resolve(request),
    divert(resolved, { specifier, importer }) {
      if ("path" in resolved) guard.noteImport(importer, resolved.path, specifier);
      if (resolved.kind !== "server-only") return undefined;
      guard.forbid(importer, resolved.subject, specifier);
      return { id: resolved.subject, external: "absolute", moduleSideEffects: false };
    },
    load: async (id) => slicer.run(() => (isRuntime(id) ? loadRuntime(id) : inputs.module(id))),
    textForMap: sourcemap ? publicText : undefined,
  });
}

/** Gives a worker a script of its own. */
export const workerScripts: Plugin = {
  name: "lspa:worker-scripts",
  load(id) {
    const script = scriptBehind(id);
    if (script === undefined) return null;
    const reference = this.emitFile({ type: "chunk", id: script, name: `${stemOf(fileOfModule(script))}-worker` });
    return { code: `export default import.meta.ROLLUP_FILE_URL_${reference};`, map: { mappings: "" } };
  },
};
