import { isAbsolute } from "node:path";
import type { OutputChunk, Plugin, PluginContext } from "rollup";
import type { ServerChain } from "../../analyze/modules.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { mentionOf, fileAt } from "../project/locations.ts";
import { compiledRuntime } from "../project/installation.ts";
import type { SourceFolder } from "../project/folder.ts";
import { fileOfModule, isVirtual } from "../project/module-ids.ts";
import { isInPackage, isInside } from "../project/paths.ts";

/** `paths`: the files through which a page's script reaches the server-only module. */
type OnRefusal = (paths: readonly string[], chain: ServerChain) => void;

/** Fails the bundle for each server-only module that a chunk still needs, with the imports that lead to it. */
export class ServerOnlyGuard {
  readonly #source: SourceFolder;
  readonly #specifiers = new Map<string, string>();
  readonly #forbidden = new Set<string>();
  readonly #onRefusal: OnRefusal;

  constructor(source: SourceFolder, onRefusal: OnRefusal) {
    this.#onRefusal = onRefusal;
    this.#source = source;
  }

  /** Records how `importer` spelled its import of `path`, for the diagnostic's position. */
  noteImport(importer: string, path: string, specifier: string): void {
    this.#specifiers.set(`${fileOfModule(importer)}\0${fileOfModule(path)}`, specifier);
  }

  forbid(importer: string, subject: string, specifier: string): void {
    this.#forbidden.add(subject);
    if (!specifier.startsWith("\0")) this.noteImport(importer, subject, specifier);
  }

  /** `entries`: the ids of the pages' scripts, in the order in which chains are looked for. */
  plugin(entries: readonly string[]): Plugin {
    const describe = (path: string, chain: readonly string[] = []): Diagnostic => this.#describe(path, chain);
    const serverOnly = this.#forbidden;
    return {
      name: "lspa:refuse-server-only",
      generateBundle(_options, files) {
        const chunks = Object.values(files).filter((file) => file.type === "chunk");
        const needed = chunks.flatMap(({ imports, dynamicImports }) => [...imports, ...dynamicImports]);
        const forbidden = new Set(needed.filter((name) => serverOnly.has(name)));
        if (forbidden.size === 0) return;
        const chains = shortestChains(entries, chunks, forbidden, this);
        // A module that only passes on an export has no code in the bundle.
        const anyChains = shortestChains(entries, chunks, new Set(), this);
        throw new DiagnosticError(
          ...[...forbidden].map((path) => describe(path, chains.get(path) ?? anyChains.get(path))),
        );
      },
    };
  }

  /** The diagnostic for one import chain. It points at the last of the author's own files in the chain. */
  #describe(forbidden: string, chain: readonly string[]): Diagnostic {
    const source = this.#source;
    const specifierOf = (importer = "", path = ""): string | undefined => this.#specifiers.get(`${importer}\0${path}`);
    const isOwn = (path: string): boolean => !isInPackage(path) && !isInside(path, compiledRuntime);
    const own = Math.max(0, chain.findLastIndex(isOwn));
    const importer = chain[own] ?? source.root;
    const written = specifierOf(chain.at(-1), forbidden) ?? forbidden;
    const isFile = isAbsolute(forbidden) && !isInside(forbidden, compiledRuntime);
    const subject = isFile ? source.displayPath(forbidden) : written;
    const file = (chain.length > 0 && source.read(importer)) || fileAt(importer);
    const span = mentionOf(file, specifierOf(importer, chain[own + 1]) ?? written);
    const steps = [...chain.map((path) => source.displayPath(path)), subject];
    this.#onRefusal(chain, { subject, steps });
    return diagnose(file, span, "bundle_server_only", subject, steps);
  }
}

/** For each module, the files through which an entry reaches it. Only files with code in the bundle end a chain. */
function shortestChains(
  entries: readonly string[],
  chunks: readonly OutputChunk[],
  forbidden: ReadonlySet<string>,
  bundler: PluginContext,
): Map<string, string[]> {
  const included = new Set(chunks.flatMap(({ moduleIds }) => moduleIds));
  const workers = chunks.flatMap(({ isEntry, facadeModuleId }) => (isEntry && facadeModuleId) || []).sort();
  const chains = new Map([...entries, ...workers].map((id): [string, string[]] => [id, []]));
  for (const [id, chain] of chains) {
    const info = bundler.getModuleInfo(id);
    const longer = isVirtual(id) || chain.at(-1) === fileOfModule(id) ? chain : [...chain, fileOfModule(id)];
    for (const imported of [...(info?.importedIds ?? []), ...(info?.dynamicallyImportedIds ?? [])]) {
      const isDeadEnd = forbidden.has(imported) && !included.has(id) && !isVirtual(id);
      if (!chains.has(imported) && !isDeadEnd) chains.set(imported, longer);
    }
  }
  return chains;
}
