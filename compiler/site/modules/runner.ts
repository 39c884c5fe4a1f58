import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { asBundlersSeeIt } from "../../../runtime/host/interop.ts";
import { outsidePages } from "../../../runtime/render/page.ts";
import type { Project } from "../../analyze/project.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { LineIndex, type Position } from "../../diagnostics/source.ts";
import type { Place } from "../config/config.ts";
import { Fault, mentionOf, TOP, unread } from "../fault.ts";
import { fileOfModule } from "../server/module-id.ts";
import type { Site } from "../site.ts";
import { parseJson } from "../source/json.ts";
import { extensionOf, isInside } from "../source/paths.ts";
import { compileModule, type CompiledModule, resolveImport } from "./compile.ts";
import {
  evaluateCommonJs,
  evaluateModule,
  type Exports,
  functionBodyMappings,
  hasModuleSyntax,
  ModuleSyntaxError,
  toFunctionBody,
} from "./evaluate.ts";
import { framesOf, type StackFrame, traceBack } from "./trace.ts";
import { Stalled, Watchdog } from "./watchdog.ts";

/** What was being done when user code failed. */
export interface Occasion {
  /** The page's URL or the route's name. */
  readonly route?: string | undefined;
  /** The file to blame if the error names none. */
  readonly fallback: string;
  /** The `load` calls that have not returned, as `path:line:column` from the source folder. */
  readonly pendingLoads?: Iterable<string> | undefined;
  /** An `<ErrorBoundary>` took the error, so the page is made all the same. */
  readonly caught?: boolean;
}

interface LoadedModule {
  readonly path: string;
  readonly importers: Set<string>;
  exports: Exports;
  evaluated?: Promise<void>;
  /** The module whose evaluation this one is waiting for. */
  awaits?: LoadedModule | undefined;
  compiled?: CompiledModule;
  hasFailed?: boolean;
  /** Whether it ran as written, with no transform. */
  verbatim?: boolean;
}

const DEFAULT_TIMEOUT_SECONDS = 30;
const MAX_CALLERS = 4;

/** Runs render modules and the project's scripts at build time, with no bundling. Node loads packages itself. */
export class ModuleRunner {
  site: Site;
  project: Project;
  /** The seconds for which `limit` waits. */
  readonly timeout: number;
  /** Lets a watcher see what modules do with one of Node's own. */
  adaptBuiltin: ((specifier: string, exports: Exports, importer: string) => Exports) | undefined;
  /** Lets a watcher add to a module's code, on the same lines. */
  adaptCode: ((body: string) => string) | undefined;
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
   * `alike`: those whose code is known to stay.
   */
  adopt(site: Site, project: Project, alike: ReadonlySet<string>): boolean {
    this.site = site;
    this.project = project;
    const isOutdated = (module: LoadedModule): boolean => {
      const { path, compiled } = module;
      if (!compiled || extensionOf(fileOfModule(path)) !== ".lspa" || alike.has(fileOfModule(path))) return false;
      try {
        module.compiled = compileModule(path, "render", site, project);
        return module.compiled.code !== compiled.code;
      } catch (error) {
        if (error instanceof Fault) return true;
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
  describe(error: unknown, occasion: Occasion): Diagnostic {
    const { route, fallback } = occasion;
    if (error instanceof Fault) return error.diagnostics[0]!;
    const stack = error instanceof Error ? (error.stack ?? "") : "";
    const frames = framesOf(stack, (path) => this.#modules.has(path));
    const places = frames.flatMap((frame) => this.#placeOf(frame) ?? []);
    if (error instanceof Stalled) return this.#describeStall(error, occasion, places[0]);

    const { file, span } = places[0] ?? this.#topOf(frames[0]?.path ?? fallback);
    const callers = [...new Set(places.map((place) => this.#show(place)))].slice(1, 1 + MAX_CALLERS);
    const notes = callers.map((caller) => `from ${caller}`);
    if (error instanceof Error && error.cause !== undefined) notes.unshift(`caused by ${summary(error.cause)}`);
    if (occasion.caught) return diagnose(file, span, "boundary_caught", summary(error), route, notes);
    return diagnose(file, span, "build_threw", summary(error), route, notes, hintFor(error));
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
      module.evaluated = Promise.resolve().then(() => outsidePages(() => this.#evaluate(started)));
      module.evaluated.catch(() => (started.hasFailed = true));
    }
    return module;
  }

  async #evaluate(module: LoadedModule): Promise<void> {
    const { path } = module;
    const extension = extensionOf(path);
    if (extension === ".json") {
      module.exports = withNamedExports(parseJson(this.site.source.mustRead(path)));
      return;
    }
    const { code } = (module.compiled = compileModule(path, "render", this.site, this.project));
    const body = extension === ".cjs" ? code : this.#functionBody(module, code);
    if (extension === ".cjs" || (extension === ".js" && !hasModuleSyntax(body) && code.includes("exports"))) {
      module.verbatim = true;
      module.exports = withNamedExports(evaluateCommonJs(path, code));
      return;
    }
    await evaluateModule(path, this.adaptCode?.(body) ?? body, module.exports, {
      import: (specifier) => this.#link(specifier, module, true),
      importLater: (specifier) => this.#link(String(specifier), module, false),
    });
  }

  #functionBody({ path, compiled }: LoadedModule, code: string): string {
    try {
      return toFunctionBody(code);
    } catch (error) {
      if (!(error instanceof ModuleSyntaxError)) throw error;
      const position = new LineIndex(code).positionAt(error.offset);
      const { file, span } = this.#placeInSource(path, position, compiled) ?? this.#topOf(path);
      throw new Fault(diagnose(file, span, "module_syntax", error.message));
    }
  }

  async #link(specifier: string, importer: LoadedModule, isStatic: boolean): Promise<Exports> {
    if (/^(?:file|data):/.test(specifier)) return this.#importNatively(specifier);
    const resolved = resolveImport(this.site.source, specifier, fileOfModule(importer.path), "render");
    if (resolved.kind === "ignored") return {};
    if (resolved.kind === "builtin") {
      const exports = await this.#importNatively(specifier);
      return this.adaptBuiltin?.(specifier, exports, importer.path) ?? exports;
    }
    // A package that builds on `lspa` must get this copy of it, and may hold components.
    if (resolved.kind === "library" || (resolved.kind === "package" && !resolved.usesLibrary)) {
      return this.#importNatively(pathToFileURL(resolved.path).href).catch((error: unknown) => {
        if (!isStatic) throw error;
        const { file } = this.#topOf(importer.path);
        throw new Fault(diagnose(file, mentionOf(file, specifier), "package_threw", specifier, summary(error)));
      });
    }

    const module = this.#start(resolved.path);
    module.importers.add(importer.path);
    if (isStatic) {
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

  #importNatively(url: string): Promise<Exports> {
    const loading = this.#native.get(url) ?? (import(url) as Promise<Exports>).then(asBundlersSeeIt);
    this.#native.set(url, loading);
    return loading;
  }

  #placeOf({ path, ...position }: StackFrame): Place | undefined {
    const { compiled, verbatim } = this.#modules.get(path)!;
    const inCode = compiled && (verbatim ? position : traceBack(position, functionBodyMappings(compiled.code)));
    return inCode && this.#placeInSource(path, inCode, compiled);
  }

  #placeInSource(path: string, inCode: Position, compiled: CompiledModule | undefined): Place | undefined {
    const position = compiled?.map ? traceBack(inCode, compiled.map().mappings) : inCode;
    const file = position && this.site.source.read(fileOfModule(path));
    if (!position || !file) return undefined;
    const start = Math.min(new LineIndex(file.text).offsetAt(position), file.text.length);
    const word = /^[\w$]+/.exec(file.text.slice(start, start + 80))?.[0];
    return { file, span: { start, end: start + (word?.length ?? 1) } };
  }

  #describeStall({ seconds }: Stalled, { route, fallback, pendingLoads = [] }: Occasion, running?: Place): Diagnostic {
    for (const pending of pendingLoads) {
      const [, shown, line, column] = /^(.*):(\d+):(\d+)$/s.exec(pending) ?? [];
      const path = [...this.paths].find((known) => this.site.source.displayPath(known) === shown);
      const place = path && this.#placeInSource(path, { line: Number(line), column: Number(column) }, undefined);
      if (place) return diagnose(place.file, place.span, "build_stalled", "This `load`", route, seconds);
    }
    const { file, span } = running ?? this.#topOf(fallback);
    return diagnose(file, span, "build_stalled", running ? "This code" : "The code", route, seconds);
  }

  #topOf(path: string): Place {
    return { file: this.site.source.read(fileOfModule(path)) ?? unread(path), span: TOP };
  }

  #show({ file, span }: Place): string {
    const { line, column } = new LineIndex(file.text).positionAt(span.start);
    return `${this.site.source.displayPath(file.path)}:${line}:${column}`;
  }
}

function withNamedExports(value: unknown): Exports {
  const named = (typeof value === "object" && !Array.isArray(value)) || typeof value === "function" ? value : {};
  const exports = { ...named } as Exports;
  return exports["__esModule"] && "default" in exports ? exports : { ...exports, default: value };
}

export function summary(thrown: unknown): string {
  if (!(thrown instanceof Error)) return typeof thrown === "string" ? thrown : inspect(thrown);
  // The loader's names for imports mean nothing to the author.
  const message = thrown.message.replace(/\(0 ?, __vite_ssr_import_\d+__\.([\w$]+)\)|__vite_ssr_import_\d+__\./g, "$1");
  return thrown.name === "Error" ? message : `${thrown.name}: ${message}`;
}

function hintFor(error: unknown): string {
  const missing = error instanceof ReferenceError ? /^(\w+) is not defined/.exec(error.message)?.[1] : undefined;
  if (missing && /^(?:window|document|navigator|location|history|\w+Storage|matchMedia|\w+Observer)$/.test(missing)) {
    return `Setup runs at build time too, where there is no \`${missing}\`. Use it in \`mounted\` or an action, or mark the component \`l-client\`.`;
  }
  return "This code runs while the site is built. Mend it, or catch the error.";
}
