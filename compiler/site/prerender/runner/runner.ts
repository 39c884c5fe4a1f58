import { pathToFileURL } from "node:url";
import { asBundlersSeeIt } from "../../../../runtime/host/interop.ts";
import { detached } from "../../../../runtime/render/ambient.ts";
import type { Project } from "../../../analyze/project.ts";
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { contentHash } from "../../project/bytes.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { fileOfModule } from "../../project/module-ids.ts";
import { CodeError } from "../../../emit/strip-types.ts";
import type { Site } from "../../project/site.ts";
import { isCommonJs } from "../../project/module-format.ts";
import { isInPackage, isInside } from "../../project/paths.ts";
import { ModuleChain } from "../../modules/chain.ts";
import { needsBundler } from "../../modules/packages.ts";
import { emitComponent, isComponentModule } from "../../modules/plugins/component.ts";
import { importerPath } from "../../modules/resolve.ts";
import type { FailureContext } from "../../routes/code-runner.ts";
import { requireFrom } from "./require.ts";
import {
  evaluateCommonJs,
  evaluateModule,
  type Exports,
  withNamedExports,
  ModuleSyntaxError,
  toFunctionBody,
} from "../../project/evaluate.ts";
import { Failures, type TracedModule } from "./failures.ts";
import { Watchdog } from "./watchdog.ts";

interface LoadedModule extends TracedModule {
  readonly path: string;
  readonly importers: Set<string>;
  exports: Exports;
  evaluated?: Promise<void>;
  /** The module whose evaluation this one is waiting for. */
  awaits?: LoadedModule | undefined;
  hasFailed?: boolean;
}

const DEFAULT_TIMEOUT_SECONDS = 30;

/** Runs render modules and the project's scripts at build time, with no bundling. Node loads the packages that it can. */
export class ModuleRunner {
  site: Site;
  project: Project;
  /** The seconds for which `limit` waits. */
  readonly timeout: number;
  /** Lets a watcher see what modules do with one of Node's own. */
  adaptBuiltin: ((specifier: string, exports: Exports, importer: string) => Exports) | undefined;
  /** Lets a watcher add to a module's code, on the same lines. */
  adaptCode: ((body: string) => string) | undefined;
  /** Tells a watcher of each package's file that is left to Node. */
  onPackage: ((path: string) => void) | undefined;
  readonly #modules = new Map<string, LoadedModule>();
  readonly #native = new Map<string, Promise<Exports>>();
  readonly #watchdog: Watchdog;

  constructor(site: Site, project: Project, timeout = DEFAULT_TIMEOUT_SECONDS) {
    this.timeout = timeout;
    this.site = site;
    this.project = project;
    this.#watchdog = new Watchdog(timeout);
    // The author's line may lie below many frames of a library.
    Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 50);
  }

  /** The files that have been run. */
  get paths(): Iterable<string> {
    return this.#modules.keys();
  }

  async import(path: string): Promise<Exports> {
    const module = this.#start(path);
    await module.evaluated;
    return module.exports;
  }

  /** Forgets a file, or all in a folder, and whatever imports them. Gives the paths of all those. */
  invalidate(path: string): string[] {
    return this.#forget((module) => isInside(fileOfModule(module.path), fileOfModule(path)));
  }

  /** Lets the modules that have failed run again. */
  forgetFailures(): void {
    this.#forget(({ hasFailed }) => hasFailed === true);
    this.#native.clear();
  }

  /**
   * Takes a new analysis, and forgets the components whose code it changes. Tells whether there were any.
   * `unchanged`: those whose code is known to stay.
   */
  adopt(site: Site, project: Project, unchanged: ReadonlySet<string>): boolean {
    this.site = site;
    this.project = project;
    const isOutdated = (module: LoadedModule): boolean => {
      const { path, compiled } = module;
      if (!isComponentModule(path) || unchanged.has(fileOfModule(path))) return false;
      try {
        // Code that a later link of the chain has changed never compares equal, and so runs again.
        module.compiled = emitComponent(path, "render", project);
        return module.compiled.code !== compiled?.code;
      } catch (error) {
        if (error instanceof DiagnosticError || error instanceof CodeError) return true;
        throw error;
      }
    };
    return this.#forget(isOutdated).length > 0;
  }

  /** Rejects if the promise never settles. Pass the rejection to `describe`. */
  limit<T>(promise: Promise<T>): Promise<T> {
    return this.#watchdog.limit(promise);
  }

  /** Whatever user code threw, as a diagnostic at the author's line. */
  describe(error: unknown, context: FailureContext): Diagnostic {
    return this.#failures.describe(error, context);
  }

  get #chain(): ModuleChain {
    return new ModuleChain(this.site, this.project, "render");
  }

  get #failures(): Failures {
    return new Failures(this.site.source, this.#modules);
  }

  #forget(isStale: (module: LoadedModule) => boolean): string[] {
    const stale = new Set([...this.#modules.values()].filter(isStale).map(({ path }) => path));
    for (const known of stale) {
      for (const importer of this.#modules.get(known)?.importers ?? []) stale.add(importer);
      this.#modules.delete(known);
    }
    return [...stale];
  }

  #start(path: string): LoadedModule {
    let module = this.#modules.get(path);
    if (!module) {
      module = { path, importers: new Set(), exports: Object.create(null) as Exports };
      this.#modules.set(path, module);
      // Started in a later turn, so that the importer's wait is on record before a cycle can come back to it.
      const started = module;
      module.evaluated = Promise.resolve().then(() => detached(() => this.#evaluate(started)));
      module.evaluated.catch(() => (started.hasFailed = true));
    }
    return module;
  }

  async #evaluate(module: LoadedModule): Promise<void> {
    const { path } = module;
    const { source } = this.site;
    const compiled = await this.#chain.load(path);
    if (compiled.data) {
      module.exports = withNamedExports(compiled.data.value);
      return;
    }
    const { code } = (module.compiled = compiled);
    if (isCommonJs(path, code)) {
      module.verbatim = true;
      module.exports = withNamedExports(evaluateCommonJs(path, code, requireFrom(path, source)));
      return;
    }
    const body = this.#functionBody(path, code);
    const file = importerPath(source, path);
    await evaluateModule(path, this.adaptCode?.(body) ?? body, module.exports, {
      file,
      resolve: (specifier) => source.resolver.urlOf(specifier, file),
      import: (specifier) => this.#link(specifier, module, true),
      importLater: (specifier) => this.#link(String(specifier), module, false),
    });
  }

  #functionBody(path: string, code: string): string {
    try {
      return this.project.derive(path, `function body ${contentHash(code).slice(0, 12)}`, () => toFunctionBody(code));
    } catch (error) {
      throw error instanceof ModuleSyntaxError ? new DiagnosticError(this.#failures.ofSyntax(error, path)) : error;
    }
  }

  async #link(specifier: string, importer: LoadedModule, isStatic: boolean): Promise<Exports> {
    const resolved = await this.#chain.resolve({ specifier, importer: importer.path });
    if (resolved.kind === "ignored" || resolved.kind === "server-only") return {};
    if (resolved.kind === "external") return this.#importPackage(resolved.url, specifier, importer, isStatic);
    if (resolved.kind === "builtin") {
      const exports = await this.#importNatively(specifier);
      return this.adaptBuiltin?.(specifier, exports, importer.path) ?? exports;
    }
    // A package that builds on `lspa` must get this copy of it. One that is linked from a workspace may be edited.
    const isEdited = this.site.options.development && !isInPackage(resolved.path);
    const isLeftToNode =
      resolved.kind === "library" || (resolved.kind === "package" && !resolved.usesLibrary && !isEdited);
    if (isLeftToNode) {
      if (resolved.kind === "package") this.onPackage?.(resolved.path);
      try {
        return await this.#importPackage(pathToFileURL(resolved.path).href, specifier, importer, isStatic);
      } catch (error) {
        if (resolved.kind === "library" || !needsBundler(resolved.path, this.site.source)) throw error;
      }
    }

    const module = this.#start(resolved.path);
    module.importers.add(importer.path);
    if (isStatic) {
      // In a cycle, the importer gets the exports as far as they exist, as in Node.
      for (let link: LoadedModule | undefined = module; link; link = link.awaits) {
        if (link === importer) return module.exports;
      }
      importer.awaits = module;
    }
    try {
      await module.evaluated;
    } finally {
      if (isStatic) importer.awaits = undefined;
    }
    return module.exports;
  }

  #importPackage(url: string, specifier: string, importer: LoadedModule, isStatic: boolean): Promise<Exports> {
    return this.#importNatively(url).catch((error: unknown) => {
      throw isStatic ? new DiagnosticError(this.#failures.ofPackage(error, specifier, importer.path)) : error;
    });
  }

  #importNatively(url: string): Promise<Exports> {
    const loading = this.#native.get(url) ?? (import(url) as Promise<Exports>).then(asBundlersSeeIt);
    this.#native.set(url, loading);
    return loading;
  }
}
