// Serves browser modules one by one, from memory. A module's URL changes whenever it or anything it imports does, so
// the browser runs exactly those again, and may cache all for good. Only what a page's script reaches has a URL.
import { join, relative } from "node:path";
import type { Project } from "../../analyze/project.ts";
import { runtimeForDevelopment } from "../bundle/runtime-modules.ts";
import { ModuleChain } from "../modules/chain.ts";
import { compiledRuntime } from "../project/installation.ts";
import type { Site } from "../project/site.ts";
import { extensionOf, toPosix } from "../project/paths.ts";
import { replaceSpans } from "./imports.ts";
import { type Dependency, entrySource, moduleSource, type ModuleSource, type ModuleOrigin } from "./module-source.ts";
import { PackageBundle } from "./packages.ts";
import type { PlanStamps } from "./plan-stamps.ts";
import type { Change } from "./watcher.ts";

export interface PageScript {
  readonly script: string;
  /** The URLs of the modules that the script imports statically, other than the runtime. */
  readonly modules: readonly string[];
}

export interface ServedModule {
  readonly code: string;
  /** Where its code comes from now, which changes with an edit that only moves lines. */
  origin?: ModuleOrigin | undefined;
}

interface Published {
  /** The module's recent URLs, newest first. A page that is still loading may ask for an older one. */
  readonly urls: readonly string[];
  readonly code: string;
  readonly dependencyUrls: readonly string[];
}

const VERSIONS_KEPT = 3;
const RUNTIME_FILE = /^(?:browser|calls|hot|library|reactive|router|shared|ui)\/[\w-]+\.js$/;

export class BrowserModules {
  readonly #folder: string;
  readonly #stamps: PlanStamps;
  readonly #packages: PackageBundle;
  readonly #sources = new Map<string, { source: ModuleSource; stamp: symbol | undefined }>();
  readonly #published = new Map<string, Published>();
  readonly #served = new Map<string, ServedModule>();
  #version = 0;
  #changeCount = 0;

  /** `folder`: the URL under which all is served. No earlier server may have used it. */
  constructor(folder: string, stamps: PlanStamps) {
    this.#stamps = stamps;
    this.#folder = folder;
    this.#packages = new PackageBundle(`${folder}packages/`);
  }

  get client(): string {
    return this.#runtimeUrl(join(compiledRuntime, "hot", "client.js"));
  }

  /**
   * Publishes a page's script and all that it imports. `name` identifies the script across edits. Throws a
   * `DiagnosticError`.
   */
  async scriptOf(name: string, code: string, site: Site, project: Project): Promise<PageScript> {
    const entry = `entry:${name}`;
    const chain = new ModuleChain(site, project, "browser");
    const graph = new Map([[entry, await entrySource(code, chain)]]);
    for (const { dependencies } of graph.values()) {
      for (const { kind, target: id } of dependencies) {
        if (kind === "module" && !graph.has(id)) graph.set(id, await this.#sourceOf(id, chain, project));
      }
    }
    const uses = [...graph].flatMap(([importer, { dependencies }]) =>
      dependencies.flatMap(({ kind, target: path, names, specifier }) =>
        kind === "bundled" ? { path, names, importer, specifier } : [],
      ),
    );
    const packageUrls = uses.length > 0 ? await this.#packages.provide(uses, site, project) : new Map<string, string>();
    this.#publish(graph, packageUrls, site);

    const loaded = new Set([entry]);
    for (const id of loaded) {
      for (const { kind, target, isDynamic } of graph.get(id)!.dependencies)
        if (kind === "module" && !isDynamic) loaded.add(target);
    }
    const [script, ...modules] = [...loaded].map((id) => this.#published.get(id)!.urls[0]!);
    return { script: script!, modules };
  }

  /** The module at a request's path. */
  find(url: string): ServedModule | undefined {
    const runtime = `${this.#folder}lspa/`;
    const name = url.startsWith(runtime) ? url.slice(runtime.length) : "";
    const code = RUNTIME_FILE.test(name) ? readRuntime(join(compiledRuntime, name)) : this.#packages.files.get(url);
    return code === undefined ? this.#served.get(url) : { code };
  }

  /** Forgets the changed files' modules, and the `outdated` ones that were derived from those files. */
  apply(changes: readonly Change[], assetSources: ReadonlySet<string>, outdated: readonly string[]): void {
    this.#changeCount++;
    for (const id of outdated) {
      this.#sources.delete(id);
      this.#packages.invalidate(id);
    }
    for (const { path, structural } of changes) {
      this.#packages.invalidate(path);
      // Any import may resolve differently now, and any module may hold an asset's URL.
      if (structural || assetSources.has(path)) this.#sources.clear();
      else if (extensionOf(path) !== ".lspa") this.#sources.delete(path);
    }
  }

  /** A component's code depends on its plan, and any other module's on files alone. */
  async #sourceOf(id: string, chain: ModuleChain, project: Project): Promise<ModuleSource> {
    const known = this.#sources.get(id);
    const stamp = project.components.has(id) ? this.#stamps.of(project.planned(id)) : undefined;
    if (known && known.stamp === stamp) return known.source;
    const changesBefore = this.#changeCount;
    const source = await moduleSource(id, chain, known?.source);
    if (changesBefore === this.#changeCount) this.#sources.set(id, { source, stamp });
    return source;
  }

  #publish(graph: ReadonlyMap<string, ModuleSource>, packages: ReadonlyMap<string, string>, site: Site): void {
    const renewed = new Map<string, string>();
    const urlOf = (dependency: Dependency): string => {
      const { kind, target } = dependency;
      if (kind === "module") return renewed.get(target) ?? this.#published.get(target)?.urls[0] ?? "";
      if (kind === "runtime") return this.#runtimeUrl(target);
      return kind === "bundled" ? packages.get(target)! : target;
    };
    const isCurrent = (id: string, { code, dependencies }: ModuleSource): boolean => {
      const known = this.#published.get(id);
      return known?.code === code && dependencies.every((one, index) => urlOf(one) === known.dependencyUrls[index]);
    };
    // A new URL changes the module's importers too. Imports may form cycles, so repeat until nothing changes.
    for (let before = -1; before !== renewed.size;) {
      before = renewed.size;
      for (const [id, source] of [...graph].reverse()) {
        if (!renewed.has(id) && !isCurrent(id, source)) renewed.set(id, this.#newUrl(id, site));
      }
    }

    for (const [id, { code, dependencies, origin }] of graph) {
      const url = renewed.get(id);
      const { urls = [] } = this.#published.get(id) ?? {};
      if (url === undefined) {
        this.#served.get(urls[0]!)!.origin = origin;
        continue;
      }
      const dependencyUrls = dependencies.map(urlOf);
      const edits = dependencies.map((one, index) => ({
        ...one,
        text: one.rewrite(dependencyUrls[index]!, one.kind === "bundled"),
      }));
      const mapNote = origin?.compiled.map ? `\n//# sourceMappingURL=${url}.map` : "";
      this.#served.set(url, { code: replaceSpans(code, edits) + mapNote, origin });
      this.#published.set(id, { urls: [url, ...urls.slice(0, VERSIONS_KEPT - 1)], code, dependencyUrls });
      for (const old of urls.slice(VERSIONS_KEPT - 1)) this.#served.delete(old);
    }
  }

  #newUrl(id: string, { source }: Site): string {
    const name = id.startsWith("entry:") ? "page" : source.displayPath(id);
    // The URL needs no escapes, so that it reads the same in a request and in a stack trace.
    return `${this.#folder}${++this.#version}/${name.replaceAll("../", "").replace(/[^\w./-]/g, "_")}.js`;
  }

  #runtimeUrl(path: string): string {
    return `${this.#folder}lspa/${toPosix(relative(compiledRuntime, path))}`;
  }
}

function readRuntime(path: string): string | undefined {
  try {
    return runtimeForDevelopment(path);
  } catch {
    return undefined;
  }
}
