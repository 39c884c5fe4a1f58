// Bundles the npm packages that browser code imports, all in one go, so that what they share exists once.
import type { Project } from "../../analyze/project.ts";
import { BundleInputs } from "../bundle/inputs.ts";
import { specifierFor } from "../bundle/chain-plugin.ts";
import { Memo } from "../bundle/memo.ts";
import { fileOfModule } from "../project/module-ids.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { mentionOf } from "../project/locations.ts";
import type { Site } from "../project/site.ts";
import { plainName } from "../project/assets.ts";
import { isInPackage, isInside, stemOf } from "../project/paths.ts";
import { ALL_NAMES, NAMESPACE } from "./imports.ts";

export interface PackageUse {
  readonly path: string;
  readonly names: readonly string[];
  readonly importer: string;
  readonly specifier: string;
}

/** Only the names in use are bundled, as in a build: the rest of a package may well need Node. */
export class PackageBundle {
  /** The bundled files by URL. Those of earlier bundles stay, for the pages that still use them. */
  readonly files = new Map<string, string>();
  readonly #folder: string;
  #names = new Map<string, ReadonlySet<string>>();
  #urls = new Map<string, string>();
  #sources: readonly string[] = [];
  #latest: Promise<unknown> = Promise.resolve();

  /** `folder`: the URL under which the files are served. */
  constructor(folder: string) {
    this.#folder = folder;
  }

  /** The URL for each package's path. Throws a `DiagnosticError`. */
  provide(uses: readonly PackageUse[], site: Site, project: Project): Promise<ReadonlyMap<string, string>> {
    const provided = this.#latest.then(async () => {
      const missing = uses.filter(({ path, names }) => {
        const bundled = this.#names.get(path);
        return !bundled || names.some((name) => !bundled.has(name));
      });
      if (missing.length > 0) await this.#bundle(missing, site, project);
      return this.#urls;
    });
    this.#latest = provided.catch(() => {});
    return provided;
  }

  invalidate(path: string): void {
    if (this.#sources.some((source) => isInside(source, path))) this.#names = new Map();
  }

  async #bundle(added: readonly PackageUse[], site: Site, project: Project): Promise<void> {
    const wanted = new Map(this.#names);
    for (const { path, names } of added) wanted.set(path, new Set([...(wanted.get(path) ?? []), ...names]));
    const idOf = (path: string): string => `\0entry:${path}`;
    const entries = new Map([...wanted].map(([path, names]) => [idOf(path), entryCode(path, names)]));

    const { bundleForBrowser } = await import("../bundle/generate.ts");
    const modules = { entries, inputs: new BundleInputs(site, project), memo: new Memo(), sourcemap: false };
    try {
      const output = await bundleForBrowser(site, project, modules, {
        preserveEntrySignatures: "strict",
        output: {
          entryFileNames: ({ facadeModuleId }) => `${plainName(stemOf(facadeModuleId!))}-[hash].js`,
          chunkFileNames: "shared-[hash].js",
        },
      });
      const chunks = output.filter((file) => file.type === "chunk");
      for (const { fileName, code } of chunks) this.files.set(this.#folder + fileName, code);
      const fileOf = (path: string): string => chunks.find((chunk) => chunk.facadeModuleId === idOf(path))!.fileName;
      this.#urls = new Map([...wanted.keys()].map((path) => [path, this.#folder + fileOf(path)]));
      this.#names = wanted;
      this.#sources = chunks
        .flatMap(({ moduleIds }) => moduleIds.map(fileOfModule))
        .filter((path) => !isInPackage(path));
    } catch (error) {
      throw atImport(error, added, site);
    }
  }
}

function entryCode(path: string, names: ReadonlySet<string>): string {
  const from = specifierFor(path);
  const exports = [...names].map((name) => {
    if (name === ALL_NAMES) return `export * from ${from};`;
    return name === NAMESPACE
      ? `export * as ${name} from ${from};`
      : `export { ${JSON.stringify(name)} } from ${from};`;
  });
  return [`import ${from};`, ...exports].join("\n");
}

/** A problem that lies in a package is shown where the author imports that package. */
function atImport(error: unknown, uses: readonly PackageUse[], { source }: Site): unknown {
  if (!(error instanceof DiagnosticError)) return error;
  return new DiagnosticError(
    ...error.diagnostics.map((diagnostic) => {
      const { file, message, notes = [] } = diagnostic;
      if (!isInPackage(file.path) && file.text !== "") return diagnostic;
      const text = [source.displayPath(file.path), message, ...notes].join("\n");
      const { importer, specifier } = uses.find(({ path }) => text.includes(source.displayPath(path))) ?? uses[0]!;
      const importing = source.fileOf(importer);
      return { ...diagnostic, file: importing, span: mentionOf(importing, specifier) };
    }),
  );
}
