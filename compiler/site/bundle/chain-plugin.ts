// The module chain as a plugin of rollup's, for the browser and the server alike.
import type { PartialResolvedId, Plugin, SourceDescription } from "rollup";
import { isCodePath } from "../../analyze/module-kinds.ts";
import type { CompiledModule, ImportRequest, Resolved } from "../modules/plugin.ts";
import { ALL_EXPORTS, bodyId, isFacade, REQUIRED } from "../modules/plugins/common-js.ts";
import type { SourceFolder } from "../project/folder.ts";
import { isCommonJs } from "../project/module-format.ts";
import { fileOfModule, isVirtual } from "../project/module-ids.ts";
import { extensionOf } from "../project/paths.ts";

export interface BundledModules {
  readonly source: SourceFolder;
  /** The code of the modules that the bundle makes itself, such as its entries. They import others by their ids. */
  readonly virtual: Map<string, string>;
  resolve(request: ImportRequest): Promise<Resolved>;
  /**
   * Lets the caller keep an import out of the bundle. For a `require`, the module that it returns is what gets called.
   */
  divert(resolved: Resolved, request: ImportRequest): PartialResolvedId | undefined;
  load(id: string): Promise<CompiledModule>;
  /** The source text for a module's source map. Absent if source maps are off. */
  readonly textForMap: ((id: string) => string | undefined) | undefined;
}

/** The prefix of a specifier that is a resolved id already. */
const RESOLVED = "\0resolved:";
const EMPTY = "\0empty";

/** The string literal by which a virtual module imports another module. */
export function specifierFor(id: string): string {
  return JSON.stringify(RESOLVED + id);
}

export function chainPlugin(modules: BundledModules): Plugin {
  const { source, virtual, textForMap } = modules;
  virtual.set(EMPTY, `export const ${ALL_EXPORTS} = {};\nexport default ${ALL_EXPORTS};`);

  /** The module whose default export gives what `require` would. */
  function required(id: string): string {
    if (!isVirtual(id) && isCodePath(id) && isCommonJs(id, source.mustRead(id).text)) return bodyId(id);
    const isValue = id === EMPTY || (!isVirtual(id) && ![".css", ".scss"].includes(extensionOf(id)) && !isCodePath(id));
    const value = isValue
      ? "all.default"
      : '(exports ??= Object.defineProperty({ ...all }, "__esModule", { value: true }))';
    virtual.set(
      `\0required:${id}`,
      `import * as all from ${specifierFor(id)};\nlet exports;\nexport default () => ${value};`,
    );
    return `\0required:${id}`;
  }

  return {
    name: "lspa:module-chain",

    async resolveId(written, importer) {
      if (importer === undefined || virtual.has(written)) return written;
      if (written.startsWith(RESOLVED)) return written.slice(RESOLVED.length);
      const isRequired = written.startsWith(REQUIRED);
      const request = { specifier: isRequired ? written.slice(REQUIRED.length) : written, importer, isRequired };
      const resolved = await modules.resolve(request);
      const diverted = modules.divert(resolved, request);
      if (diverted) return diverted;
      if (resolved.kind === "external") return { id: resolved.url, external: true };
      const id = "path" in resolved ? resolved.path : EMPTY;
      if (isRequired) return required(id);
      return {
        id,
        moduleSideEffects: resolved.kind === "package" ? resolved.hasSideEffects : resolved.kind !== "library",
      };
    },

    async load(id) {
      const own = virtual.get(id);
      if (own !== undefined)
        return { ...unmapped(own), syntheticNamedExports: own.includes(ALL_EXPORTS) && ALL_EXPORTS };
      const { code, map, isGenerated } = await modules.load(id);
      if (isFacade(code)) return { ...unmapped(code), syntheticNamedExports: ALL_EXPORTS };
      // Data has no map, which would publish the parts of it that were shaken out.
      if (isGenerated || isVirtual(id)) return unmapped(code);
      if (!textForMap || !map) return { code };
      const { mappings, names = [] } = map();
      const sourcesContent = [textForMap(id) ?? ""];
      return { code, map: { version: 3, mappings, names: [...names], sources: [fileOfModule(id)], sourcesContent } };
    },
  };
}

function unmapped(code: string): SourceDescription {
  return { code, map: { mappings: "" } };
}
