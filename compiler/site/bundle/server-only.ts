import { isAbsolute } from "node:path";
import type { ModuleInfo, Plugin, RenderedChunk } from "rollup";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { Fault, mentionOf, unread } from "../fault.ts";
import { compiledRuntime } from "../installation.ts";
import type { SourceFolder } from "../source/folder.ts";
import { isInPackage, isInside } from "../source/paths.ts";

interface ModuleGraph {
  readonly entries: readonly string[];
  infoOf(id: string): ModuleInfo | null;
  /** How `importer` wrote its import of `id`. */
  specifierOf(importer: string, id: string): string | undefined;
}

/** Fails the bundle for each server-only module that a chunk still needs, with the imports that lead to it. */
export function refuseServerOnly(source: SourceFolder, specifierOf: ModuleGraph["specifierOf"]): Plugin {
  let isChecked = false;
  return {
    name: "lspa:refuse-server-only",
    renderChunk(_code, _chunk, _options, { chunks }) {
      if (isChecked) return;
      isChecked = true;
      const entries = [...this.getModuleIds()].filter((id) => this.getModuleInfo(id)!.isEntry);
      const faults = serverOnlyFaults(
        Object.values(chunks),
        { entries, specifierOf, infoOf: this.getModuleInfo },
        source,
      );
      if (faults.length > 0) throw new Fault(...faults);
    },
  };
}

function serverOnlyFaults(chunks: readonly RenderedChunk[], graph: ModuleGraph, source: SourceFolder): Diagnostic[] {
  const needed = new Set(chunks.flatMap(({ imports, dynamicImports }) => [...imports, ...dynamicImports]));
  const forbidden = [...needed].filter((id) => graph.infoOf(id)?.isExternal && !/^(?:https?:)?\/\//.test(id));
  if (forbidden.length === 0) return [];

  const chains = shortestChains(graph);
  return forbidden.map((id) => {
    const chain = chains.get(id) ?? [];
    const own = Math.max(
      0,
      chain.findLastIndex((path) => !isInPackage(path) && !isInside(path, compiledRuntime)),
    );
    const importer = chain[own] ?? source.root;
    const written = graph.specifierOf(chain.at(-1) ?? "", id) ?? id;
    const subject = isAbsolute(id) && !isInside(id, compiledRuntime) ? source.displayPath(id) : written;
    const next = chain[own + 1];
    const file = (chain.length > 0 && source.read(importer)) || unread(importer);
    const span = mentionOf(file, (next && graph.specifierOf(importer, next)) ?? written);
    return diagnose(file, span, "bundle_server_only", subject, [
      ...chain.map((path) => source.displayPath(path)),
      subject,
    ]);
  });
}

/** For each module, the files through which an entry reaches it. Only files with code in the bundle end a chain. */
function shortestChains({ entries, infoOf }: ModuleGraph): Map<string, string[]> {
  const chains = new Map(entries.map((id): [string, string[]] => [id, []]));
  for (const [id, chain] of chains) {
    const info = infoOf(id);
    const longer = id.startsWith("\0") || chain.at(-1) === id ? chain : [...chain, id];
    for (const imported of [...(info?.importedIds ?? []), ...(info?.dynamicallyImportedIds ?? [])]) {
      const isDeadEnd = infoOf(imported)?.isExternal && !info?.isIncluded && !id.startsWith("\0");
      if (!chains.has(imported) && !isDeadEnd) chains.set(imported, longer);
    }
  }
  return chains;
}
