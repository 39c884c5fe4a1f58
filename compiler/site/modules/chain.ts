// What an import is, for the prerender, the bundles and the development server alike: resolve, load, transform.
import { isServerOnly } from "../../analyze/module-kinds.ts";
import type { Project } from "../../analyze/project.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { CodeError } from "../../emit/strip-types.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { mentionOf, FILE_START } from "../project/locations.ts";
import { queryOf } from "../project/module-ids.ts";
import type { Target } from "../project/resolver.ts";
import type { Site } from "../project/site.ts";
import type { ChainContext, CompiledModule, ImportRequest, ModulePlugin, Resolved } from "./plugin.ts";
import { pluginsOf } from "./plugins/index.ts";
import { resolveOnDisk, runtimeModule } from "./resolve.ts";
import { joinMaps } from "./source-maps.ts";

/**
 * Runs the plugins for one target. It holds no state, so make one wherever it is needed. Its methods throw a
 * `DiagnosticError`.
 */
export class ModuleChain implements ChainContext {
  readonly site: Site;
  readonly project: Project | undefined;
  readonly target: Target;
  readonly #plugins: readonly ModulePlugin[];

  constructor(site: Site, project: Project | undefined, target: Target, plugins = pluginsOf(site)) {
    this.site = site;
    this.project = project;
    this.target = target;
    this.#plugins = plugins.filter(({ targets }) => targets?.includes(target) ?? true);
  }

  async resolve(request: ImportRequest): Promise<Resolved> {
    const inRuntime = runtimeModule(request);
    if (inRuntime) return inRuntime;
    const resolved = (await this.resolveByPlugins(request)) ?? resolveOnDisk(this.site.source, request, this.target);
    const { specifier, importer } = request;
    if (resolved.kind === "missing") {
      const file = this.site.source.fileOf(importer);
      throw new DiagnosticError(
        diagnose(file, mentionOf(file, specifier), "import_missing", specifier, resolved.similar),
      );
    }
    if (this.target !== "browser" || !isServerOnly(specifier, resolved)) return resolved;
    const isOwnFile = resolved.kind === "file" && !specifier.startsWith("lspa/");
    return { kind: "server-only", subject: isOwnFile ? resolved.path : specifier };
  }

  async resolveByPlugins(request: ImportRequest): Promise<Resolved | undefined> {
    for (const plugin of this.#plugins) {
      const resolved = plugin.resolveId && (await plugin.resolveId(request, this));
      if (resolved) return resolved;
    }
    return undefined;
  }

  /** The module as JavaScript. */
  async load(id: string): Promise<CompiledModule> {
    try {
      return await this.#transform(await this.#load(id), id);
    } catch (error) {
      if (!(error instanceof CodeError)) throw error;
      const { file, offset, message } = error;
      throw new DiagnosticError(diagnose(file, { start: offset, end: offset + 1 }, "module_syntax", message));
    }
  }

  async #load(id: string): Promise<CompiledModule> {
    for (const plugin of this.#plugins) {
      const loaded = plugin.load && (await plugin.load(id, this));
      if (loaded) return loaded;
    }
    const file = this.site.source.fileOf(id);
    throw new DiagnosticError(diagnose(file, FILE_START, "module_unloaded", queryOf(id)));
  }

  async #transform(loaded: CompiledModule, id: string): Promise<CompiledModule> {
    let module = loaded;
    let { isGenerated, isFromPlugin } = loaded;
    const maps = loaded.map ? [loaded.map] : [];
    for (const plugin of this.#plugins) {
      if (!plugin.transform || (plugin.filter && (module.type || !plugin.filter.test(module.code)))) continue;
      const transformed = await plugin.transform(module, id, this);
      if (!transformed) continue;
      isFromPlugin ||= transformed.isFromPlugin;
      if (transformed.data) return Object.assign(transformed, { isFromPlugin });
      isGenerated ||= transformed.isGenerated;
      if (transformed.map) maps.push(transformed.map);
      const steps = [...maps];
      const map = isGenerated || steps.length === 0 ? undefined : () => joinMaps(steps);
      module = { code: transformed.code, type: transformed.type, map, isGenerated, isFromPlugin };
    }
    return module;
  }
}
