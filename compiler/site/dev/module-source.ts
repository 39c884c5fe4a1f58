// One browser module as a build would compile it, with its imports resolved but left where they are.
import { join } from "node:path";
import type { Project } from "../../analyze/project.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { publicSource } from "../../emit/index.ts";
import { ENVIRONMENT_USE, inlineEnvironment, SECRET_PREFIX } from "../modules/plugins/environment.ts";
import { isServerModule } from "../bundle/server-only.ts";
import { WORKER_HOST, workerCalls } from "../modules/plugins/worker.ts";
import { Fault, mentionOf, unread } from "../project/fault.ts";
import { compiledRuntime } from "../project/installation.ts";
import { type CompiledModule, compileModule, resolveImport } from "../modules/compile.ts";
import type { Site } from "../project/site.ts";
import { extensionOf, isInPackage } from "../project/paths.ts";
import { JAVASCRIPT_EXTENSIONS } from "../project/resolver.ts";
import { type Import, readImports } from "./imports.ts";

export interface Dependency extends Import {
  /** `module`: compiled from a file. `worker`: the script that runs such a module. `bundled`: CommonJS, or from npm. */
  readonly kind: "module" | "worker" | "bundled" | "runtime" | "url";
  /** A path, but for a `url`. */
  readonly target: string;
}

export interface ModuleSource {
  readonly code: string;
  readonly dependencies: readonly Dependency[];
  /** Absent for code that we make up. */
  readonly origin?: Origin;
}

export interface Origin {
  readonly compiled: CompiledModule;
  readonly path: string;
  /** The file without its build-time and server code. Absent for data. */
  readonly publicFile: () => SourceFile | undefined;
}

const BROWSER_RUNTIME = "lspa/internal/browser";
const hot = (name: string): string => join(compiledRuntime, "hot", name);
const ENTRY_STAND_INS = new Map([BROWSER_RUNTIME, "lspa/internal/router"].map((name) => [name, hot("entry.js")]));
const STAND_INS = new Map([[BROWSER_RUNTIME, hot("browser.js")]]);
const EMPTY_MODULE = "data:text/javascript,export default {}";

/** `before`: what the file gave last time, which is used again if the code is the same. Throws a `Fault`. */
export function fileSource(path: string, site: Site, project: Project, before?: ModuleSource): ModuleSource {
  const { source } = site;
  const compiled = compileModule(path, "browser", site, project);
  const component = project.components.has(path) ? project.planned(path) : undefined;
  const isCode = compiled.map !== undefined || JAVASCRIPT_EXTENSIONS.includes(extensionOf(path));
  const file = isCode ? source.read(path) : undefined;
  const origin = { compiled, path, publicFile: () => (component ? { path, text: publicSource(component) } : file) };
  if (before?.origin?.compiled.code === compiled.code) return { ...before, origin };

  const isPackage = isInPackage(path) && !component;
  const assetUrl = (specifier: string): string | undefined => source.assetUrl(specifier, path);
  const usesEnvironment = isCode && ENVIRONMENT_USE.test(compiled.code);
  const code = usesEnvironment ? inlineEnvironment(compiled.code, { isPackage, assetUrl }).toString() : compiled.code;
  const workers = (code.includes("worker") ? workerCalls(code, path, source) : []).map(
    ({ loader, specifier }): Dependency => {
      const job = { start: loader.start, end: loader.end, specifier, isDynamic: false, names: [] };
      const { target } = resolve({ ...job, rewrite: String }, path, site, STAND_INS);
      return { ...job, kind: "worker", target, isDynamic: true, rewrite: (url) => JSON.stringify(url) };
    },
  );
  const imports = readImports(code)
    .imports.filter(({ start }) => !workers.some((worker) => worker.start <= start && start < worker.end))
    .map((found) => resolve(found, path, site, STAND_INS));
  return { code, origin, dependencies: [...imports, ...workers].sort((a, b) => a.start - b.start) };
}

/** A page's script. */
export function entrySource(code: string, site: Site): ModuleSource {
  const importer = join(site.source.root, "entry");
  return {
    code,
    dependencies: readImports(code).imports.map((found) => resolve(found, importer, site, ENTRY_STAND_INS)),
  };
}

export function workerSource(job: string, site: Site): ModuleSource {
  const code = `import { host } from "host";\nhost(() => import(${JSON.stringify(job)}));`;
  const standIns = new Map([["host", WORKER_HOST]]);
  return { code, dependencies: readImports(code).imports.map((found) => resolve(found, job, site, standIns)) };
}

function resolve(found: Import, importer: string, site: Site, standIns: ReadonlyMap<string, string>): Dependency {
  const { specifier } = found;
  const to = (kind: Dependency["kind"], target: string): Dependency => ({ ...found, kind, target });
  if (standIns.has(specifier)) return to("runtime", standIns.get(specifier)!);
  if (/^(?:(?:https?:)?\/\/|data:)/.test(specifier)) return to("url", specifier);
  if (specifier.startsWith(SECRET_PREFIX)) throw serverOnly(specifier.slice(SECRET_PREFIX.length), importer, site);

  const resolved = resolveImport(site.source, specifier, importer, "browser");
  if (resolved.kind === "ignored") return to("url", EMPTY_MODULE);
  if (resolved.kind === "builtin" || isServerModule(resolved) || specifier === "lspa/pages") {
    // A build drops such an import if nothing calls it, so it may fail only when it runs.
    const refusal = `throw Error(${JSON.stringify(`${specifier} is server-only, and cannot be imported in the browser.`)})`;
    if (found.isDynamic) return to("url", `data:text/javascript,${encodeURIComponent(refusal)}`);
    throw serverOnly(specifier, importer, site);
  }
  if (resolved.kind === "library") return to("runtime", resolved.path);
  // A package that builds on `lspa` may hold components, and must share the page's runtime.
  const isOpaque = (resolved.kind === "package" && !resolved.usesLibrary) || isCommonJs(resolved.path, site);
  return to(isOpaque ? "bundled" : "module", resolved.path);
}

function isCommonJs(path: string, { source }: Site): boolean {
  if (extensionOf(path) !== ".js") return extensionOf(path) === ".cjs";
  const { text } = source.mustRead(path);
  return /\b(?:exports|require)\b/.test(text) && !readImports(text).isModule;
}

function serverOnly(subject: string, importer: string, { source }: Site): Fault {
  const file = source.read(importer) ?? unread(importer);
  const chain = [source.displayPath(importer), subject];
  return new Fault(diagnose(file, mentionOf(file, subject), "bundle_server_only", subject, chain));
}
