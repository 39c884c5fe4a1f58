import { dirname, join } from "node:path";
import type { SourceFolder } from "../project/folder.ts";
import { isRuntime } from "../project/library.ts";
import { fileOfModule, isVirtual } from "../project/module-ids.ts";
import type { ResolvedModule, Target } from "../project/resolver.ts";
import type { ImportRequest, Resolved } from "./plugin.ts";

/** What an import means if no plugin says otherwise. */
export function resolveOnDisk(source: SourceFolder, request: ImportRequest, target: Target): ResolvedModule {
  return source.resolver.resolve(request.specifier, importerPath(source, request.importer), target, request.isRequired);
}

/** The path from which a module's imports start. Those of a virtual module start in the source folder. */
export function importerPath(source: SourceFolder, importer: string): string {
  return isVirtual(importer) ? join(source.root, "virtual") : fileOfModule(importer);
}

/** Generated code names the runtime's modules by their paths, and these name each other exactly. */
export function runtimeModule({ specifier, importer }: ImportRequest): Resolved | undefined {
  const path = isRuntime(importer) && specifier.startsWith(".") ? join(dirname(importer), specifier) : specifier;
  return isRuntime(path) ? { kind: "library", path } : undefined;
}
