// One browser module as the chain gives it, with its imports resolved but left where they are.
import { join } from "node:path";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { publicSource } from "../../emit/index.ts";
import type { ModuleChain } from "../modules/chain.ts";
import type { CompiledModule } from "../modules/plugin.ts";
import { scriptBehind } from "../modules/plugins/worker.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { mentionOf } from "../project/locations.ts";
import { compiledRuntime } from "../project/installation.ts";
import { isCommonJs } from "../project/module-format.ts";
import { isVirtual } from "../project/module-ids.ts";
import { extensionOf } from "../project/paths.ts";
import { JAVASCRIPT_EXTENSIONS } from "../project/resolver.ts";
import { type Import, readImports } from "./imports.ts";

export interface Dependency extends Import {
  /** `module`: served by itself. `bundled`: CommonJS, or from npm. */
  readonly kind: "module" | "bundled" | "runtime" | "url";
  /** A module's id, or else a URL. */
  readonly target: string;
}

export interface ModuleSource {
  readonly code: string;
  readonly dependencies: readonly Dependency[];
  /** Absent for a page's script and a worker's URL. */
  readonly origin?: ModuleOrigin;
}

export interface ModuleOrigin {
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

/**
 * Loads a module and resolves its imports. `before` is the last result, reused if the code is the same. Throws a
 * `DiagnosticError`.
 */
export async function moduleSource(id: string, chain: ModuleChain, before?: ModuleSource): Promise<ModuleSource> {
  const script = scriptBehind(id);
  if (script !== undefined) return scriptUrlSource(script);
  const { site, project } = chain;
  const compiled = await chain.load(id);
  const component = project?.components.has(id) ? project.planned(id) : undefined;
  const file = compiled.isGenerated ? undefined : site.source.fileOf(id);
  const origin = {
    compiled,
    path: id,
    publicFile: () => (component ? { path: id, text: publicSource(component) } : file),
  };
  if (before?.code === compiled.code) return { ...before, origin };
  return { code: compiled.code, origin, dependencies: await dependenciesOf(compiled.code, id, chain, STAND_INS) };
}

/** Resolves the imports of a page's entry script. */
export async function entrySource(code: string, chain: ModuleChain): Promise<ModuleSource> {
  return { code, dependencies: await dependenciesOf(code, "\0entry", chain, ENTRY_STAND_INS) };
}

function scriptUrlSource(script: string): ModuleSource {
  const code = "export default URL";
  const span = { start: code.indexOf("URL"), end: code.length };
  const rewrite = (url: string): string => JSON.stringify(url);
  return {
    code,
    dependencies: [{ ...span, kind: "module", target: script, specifier: script, isDynamic: true, names: [], rewrite }],
  };
}

function dependenciesOf(
  code: string,
  importer: string,
  chain: ModuleChain,
  standIns: ReadonlyMap<string, string>,
): Promise<Dependency[]> {
  return Promise.all(
    readImports(code).map(async (found): Promise<Dependency> => {
      const standIn = standIns.get(found.specifier);
      if (standIn) return { ...found, kind: "runtime", target: standIn };
      const [kind, target] = await resolve(found, importer, chain);
      return { ...found, kind, target };
    }),
  );
}

async function resolve(
  { specifier, isDynamic }: Import,
  importer: string,
  chain: ModuleChain,
): Promise<[Dependency["kind"], target: string]> {
  const { source } = chain.site;
  const resolved = await chain.resolve({ specifier, importer });
  switch (resolved.kind) {
    case "external":
      return ["url", resolved.url];
    case "ignored":
    case "builtin":
      return ["url", EMPTY_MODULE];
    case "library":
      return ["runtime", resolved.path];
    case "server-only": {
      const subject = specifier.startsWith("\0") ? resolved.subject : specifier;
      // A build drops such an import if nothing calls it, so it may fail only when it runs.
      const refusal = `throw Error(${JSON.stringify(`${subject} is server-only, and cannot be imported in the browser.`)})`;
      if (isDynamic) return ["url", `data:text/javascript,${encodeURIComponent(refusal)}`];
      const file = source.fileOf(importer);
      const steps = [source.displayPath(file.path), subject];
      throw new DiagnosticError(diagnose(file, mentionOf(file, subject), "bundle_server_only", subject, steps));
    }
    case "package":
    case "file": {
      const { path } = resolved;
      // A package that builds on `lspa` may hold components, and must share the page's runtime.
      if (resolved.kind === "package" && !resolved.usesLibrary) return ["bundled", path];
      const mayBeCommonJs = !isVirtual(path) && JAVASCRIPT_EXTENSIONS.includes(extensionOf(path));
      return [mayBeCommonJs && isCommonJs(path, source.fileOf(path).text) ? "bundled" : "module", path];
    }
  }
}
