// Bundles the site's server code with the host. The site's npm packages stay outside: they may be native.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { type Plugin, rollup } from "rollup";
import type { Project } from "../../analyze/project.ts";
import { asFault } from "../bundle/generate.ts";
import { looksForeign, withCommonJs } from "../bundle/common-js.ts";
import { compiledRuntime } from "../installation.ts";
import { LISTING_MODULE } from "../markdown/modules.ts";
import { compileModule, resolveImport } from "../modules/compile.ts";
import type { Site } from "../site.ts";
import { extensionOf, isInside, toPosix } from "../source/paths.ts";
import { JAVASCRIPT_EXTENSIONS } from "../source/resolver.ts";
import { SERVER_ENTRY } from "./folder.ts";
import { fileOfModule } from "./module-id.ts";

const ENTRY = "\0server";
const EMPTY = "\0empty";
/** Stands before the specifier of a package, for a module that passes on its exports. */
const PACKAGE = "\0package:";

/** The files of the server's folder, which will be at `out`. Throws a `Fault`. */
export async function bundleServer(
  site: Site,
  project: Project,
  entry: string,
  { out, sourcemap }: Pick<Options, "out" | "sourcemap">,
): Promise<Map<string, string>> {
  const dependencies = new Map<string, string>();
  try {
    const bundle = await withCommonJs({ sourceMap: false }, (commonJs, onForeignModule) =>
      rollup({
        input: ENTRY,
        cache: false,
        preserveEntrySignatures: "allow-extension",
        makeAbsoluteExternalsRelative: false,
        onLog: () => {},
        plugins: [serverModules(site, project, { entry, out, sourcemap, dependencies, onForeignModule }), commonJs],
      }),
    );
    const { output } = await bundle.generate({
      format: "es",
      dir: out,
      sourcemap,
      sourcemapExcludeSources: true,
      entryFileNames: SERVER_ENTRY,
      chunkFileNames: "[name]-[hash].mjs",
      hashCharacters: "base36",
      generatedCode: { preset: "es2015", symbols: false },
    });
    const manifest = { private: true, type: "module", dependencies: Object.fromEntries([...dependencies].sort()) };
    const files = output.map(
      (file) => [file.fileName, file.type === "chunk" ? file.code : String(file.source)] as const,
    );
    return new Map([...files, ["package.json", `${JSON.stringify(manifest, undefined, 2)}\n`]]);
  } catch (error) {
    throw asFault(error, site, "server_bundle_failed");
  }
}

interface Options {
  readonly entry: string;
  readonly out: string;
  readonly sourcemap: boolean;
  /** Is given the version of each package that stays outside. */
  readonly dependencies: Map<string, string>;
  readonly onForeignModule: () => void;
}

function serverModules(
  site: Site,
  project: Project,
  { entry, out, sourcemap, dependencies, onForeignModule }: Options,
): Plugin {
  const { source } = site;
  /** The files of the packages that the host itself needs. */
  const ours = new Set<string>();
  const fromOut = (path: string): string => toPosix(relative(out, path)).split("/").map(encodeURIComponent).join("/");

  /** By its name where Node will find the same package from the server's folder, and else by its path. */
  function specifierOf(written: string, path: string): string {
    const name = written.split("/", written.startsWith("@") ? 2 : 1).join("/");
    const folder = `${sep}${join("node_modules", name)}${sep}`;
    const fromThere = source.resolveModule(written, join(out, SERVER_ENTRY));
    if (!path.includes(folder) || fromThere.kind !== "package" || fromThere.path !== path) return `./${fromOut(path)}`;
    const manifest = readFileSync(`${path.slice(0, path.lastIndexOf(folder))}${folder}package.json`, "utf8");
    dependencies.set(name, (JSON.parse(manifest.trimStart()) as { version?: string }).version ?? "*");
    return written;
  }

  return {
    name: "lspa:server-modules",

    resolveId(specifier, importer = ENTRY, { custom }) {
      if (specifier === ENTRY) return specifier;
      if (importer.startsWith(PACKAGE) && specifier === importer.slice(PACKAGE.length)) return false;
      if (isAbsolute(specifier) && (importer === ENTRY || importer.startsWith(PACKAGE))) return specifier;
      if (specifier.startsWith("\0") || (importer.startsWith("\0") && importer !== ENTRY)) return null;
      const from = importer === ENTRY ? join(source.root, "entry") : fileOfModule(importer);
      const isRuntime = isInside(from, compiledRuntime);
      if (isRuntime && specifier.startsWith("."))
        return { id: join(dirname(from), specifier), moduleSideEffects: false };

      const required = (custom?.["node-resolve"] as { isRequire?: boolean } | undefined)?.isRequire;
      const resolved = resolveImport(source, specifier, from, "render", required);
      if (resolved.kind === "ignored") return EMPTY;
      if (resolved.kind === "builtin") return { id: specifier, external: true, moduleSideEffects: false };
      if (resolved.kind !== "package") return { id: resolved.path, moduleSideEffects: resolved.kind !== "library" };
      if (isRuntime || ours.has(from)) ours.add(resolved.path);
      // One that builds on `lspa` must get the copy in this bundle.
      const isBundled = ours.has(resolved.path) || resolved.usesLibrary || specifier.startsWith(".");
      return isBundled ? resolved.path : PACKAGE + specifierOf(specifier, resolved.path);
    },

    load(id) {
      if (id === ENTRY) return entry;
      if (id === EMPTY) return "export default {};";
      if (id.startsWith(PACKAGE))
        return { code: packageModule(id.slice(PACKAGE.length)), syntheticNamedExports: "all" };
      if (id.startsWith("\0")) return null;
      const isOurs = ours.has(id) || (isInside(id, compiledRuntime) && extensionOf(id) === ".js");
      if (isOurs && id !== LISTING_MODULE) return readFileSync(id, "utf8");
      const { code, map } = compileModule(id, "render", site, project);
      if (JAVASCRIPT_EXTENSIONS.includes(extensionOf(id)) && looksForeign(code)) onForeignModule();
      if (!sourcemap || !map) return code;
      return { code, map: { version: 3, mappings: map().mappings, names: [], sources: [fileOfModule(id)] } };
    },

    // As at build time, `import.meta` tells of the author's file, so a path that starts there means the same.
    resolveImportMeta(property, { moduleId }) {
      if (moduleId.startsWith("\0") || ours.has(moduleId) || isInside(moduleId, compiledRuntime)) return null;
      const urlOf = (path: string): string => `new URL(${JSON.stringify(`./${fromOut(path)}`)}, import.meta.url)`;
      const pathOf = (path: string): string => `process.getBuiltinModule("url").fileURLToPath(${urlOf(path)})`;
      const file = fileOfModule(moduleId);
      const members = { url: `${urlOf(file)}.href`, filename: pathOf(file), dirname: pathOf(dirname(file)) };
      const entries = Object.entries(members);
      if (property !== null) return entries.find(([name]) => name === property)?.[1] ?? null;
      return `({ ${entries.map((pair) => pair.join(": ")).join(", ")} })`;
    },
  };
}

function packageModule(specifier: string): string {
  return `import * as namespace from ${JSON.stringify(specifier)};
import { asBundlersSeeIt } from ${JSON.stringify(join(compiledRuntime, "host", "interop.js"))};
export const all = asBundlersSeeIt(namespace);
`;
}
