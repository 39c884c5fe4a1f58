// Bundles the site's server code with the host. The site's npm packages stay outside: they may be native.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import type { Plugin } from "rolldown";
import type { Project } from "../../analyze/project.ts";
import { editing } from "../modules/editing.ts";
import { EMPTY, idOf, isMadeUp, loadMadeUp, pathOf, resolveMadeUp, unmapped } from "../project/module-ids.ts";
import { runRolldown } from "./rollup.ts";
import { compiledRuntime } from "../project/installation.ts";
import { LISTING_MODULE } from "../content/modules.ts";
import { compileModule, resolveImport } from "../modules/compile.ts";
import type { Site } from "../project/site.ts";
import { plainName } from "../project/assets.ts";
import { isInside, toPosix } from "../project/paths.ts";
import { SERVER_ENTRY } from "../output/server-folder.ts";
import { fileOfModule } from "../modules/server-module-id.ts";

const ENTRY = "\0server";
/** Stands before the specifier of a package, for a module that passes on its exports. */
const PACKAGE = "\0package:";
/** Stands before the path of a file, for a module that is its `import.meta`. */
const META = "\0meta:";
const INTEROP = join(compiledRuntime, "host", "interop.js");

/** The files of the server's folder, which will be at `out`. Throws a `Fault`. */
export async function bundleServer(
  site: Site,
  project: Project,
  entry: string,
  { out, sourcemap }: Pick<Options, "out" | "sourcemap">,
): Promise<Map<string, string>> {
  const dependencies = new Map<string, string>();
  const output = await runRolldown(site.source, {
    failure: "server_bundle_failed",
    input: ENTRY,
    platform: "node",
    preserveEntrySignatures: "allow-extension",
    plugins: [serverModules(site, project, { entry, out, sourcemap, dependencies })],
    output: {
      dir: out,
      sourcemap,
      sourcemapExcludeSources: true,
      sourcemapPathTransform: pathOf,
      entryFileNames: SERVER_ENTRY,
      chunkFileNames: ({ name }) => `${plainName(name)}-[hash].mjs`,
      minifyInternalExports: false,
    },
  });
  const manifest = { private: true, type: "module", dependencies: Object.fromEntries([...dependencies].sort()) };
  const files = output.map((file) => [file.fileName, file.type === "chunk" ? file.code : String(file.source)] as const);
  return new Map([...files, ["package.json", `${JSON.stringify(manifest, undefined, 2)}\n`]]);
}

interface Options {
  readonly entry: string;
  readonly out: string;
  readonly sourcemap: boolean;
  /** Is given the version of each package that stays outside. */
  readonly dependencies: Map<string, string>;
}

function serverModules(site: Site, project: Project, { entry, out, sourcemap, dependencies }: Options): Plugin {
  const { source } = site;
  /** The files of the packages that the host itself needs. */
  const ours = new Set<string>();
  const isOurs = (path: string): boolean => ours.has(path) || isInside(path, compiledRuntime);

  /** By its name where Node will find the same package from the server's folder, and else by its path. */
  function specifierOf(written: string, path: string, isRequired: boolean): string {
    const name = written.split("/", written.startsWith("@") ? 2 : 1).join("/");
    const folder = `${sep}${join("node_modules", name)}${sep}`;
    const fromThere = source.resolver.resolve(written, join(out, SERVER_ENTRY), "render", isRequired);
    if (!path.includes(folder) || fromThere.kind !== "package" || fromThere.path !== path)
      return isRequired ? `./${toPosix(relative(out, path))}` : relativeUrl(out, path);
    const manifest = readFileSync(`${path.slice(0, path.lastIndexOf(folder))}${folder}package.json`, "utf8");
    dependencies.set(name, (JSON.parse(manifest.trimStart()) as { version?: string }).version ?? "*");
    return written;
  }

  return {
    name: "lspa:server-modules",

    resolveId(specifier, importer = ENTRY, { kind }) {
      if (specifier === INTEROP) return { id: specifier, moduleSideEffects: false };
      if (importer.startsWith(PACKAGE) || importer.startsWith(META)) return { id: specifier, external: true };
      if (importer === ENTRY && isAbsolute(specifier)) return idOf(specifier);
      const madeUp = resolveMadeUp(specifier, importer);
      if (madeUp) return madeUp;
      const from = importer === ENTRY ? join(source.root, "entry") : fileOfModule(pathOf(importer));
      if (isInside(from, compiledRuntime) && specifier.startsWith("."))
        return { id: join(dirname(from), specifier), moduleSideEffects: false };

      const isRequired = kind === "require-call";
      const resolved = resolveImport(source, specifier, from, "render", isRequired);
      if (resolved.kind === "ignored") return EMPTY;
      if (resolved.kind === "builtin") return { id: specifier, external: true, moduleSideEffects: false };
      const id = idOf(resolved.path, isRequired);
      if (resolved.kind !== "package") return { id, moduleSideEffects: resolved.kind !== "library" };
      if (isOurs(from)) ours.add(resolved.path);
      // One that builds on `lspa` must get the copy in this bundle.
      if (isOurs(from) || resolved.usesLibrary || specifier.startsWith(".")) return id;
      const outside = specifierOf(specifier, resolved.path, isRequired);
      return isRequired ? { id: outside, external: true } : PACKAGE + outside;
    },

    load(id) {
      if (id === ENTRY) return unmapped(entry);
      if (id.startsWith(PACKAGE)) return unmapped(packageModule(id.slice(PACKAGE.length)));
      if (id.startsWith(META)) return unmapped(metaModule(id.slice(META.length), out));
      if (isMadeUp(id)) return loadMadeUp(id);
      const path = pathOf(id);
      if (isOurs(path) && path !== LISTING_MODULE) return { code: readFileSync(path, "utf8"), moduleType: "js" };
      const { code, map } = compileModule(path, "render", site, project);
      if (!sourcemap || !map) return { code, moduleType: "js" };
      return { code, moduleType: "js", map: { mappings: map().mappings, sources: [fileOfModule(path)] } };
    },

    // As at build time, `import.meta` tells of the author's file, so a path that starts there means the same.
    transform: editing(/\bimport\s*\.\s*meta\b/, sourcemap, (code, path) => {
      const edited = new MagicString(code);
      const places = isOurs(path) ? [] : parseSync("module.mjs", code).module.importMetas;
      for (const { start, end } of places) edited.overwrite(start, end, "$importMeta");
      if (places.length > 0) edited.append(`\nimport $importMeta from ${JSON.stringify(META + fileOfModule(path))};`);
      return edited;
    }),
  };
}

function relativeUrl(folder: string, path: string): string {
  return `./${toPosix(relative(folder, path)).split("/").map(encodeURIComponent).join("/")}`;
}

/** It is CommonJS, from which the bundler lets any name be imported, and reads it anew at each use. */
function packageModule(specifier: string): string {
  return `import * as namespace from ${JSON.stringify(specifier)};
import { asBundlersSeeIt } from ${JSON.stringify(INTEROP)};
const all = asBundlersSeeIt(namespace);
Object.defineProperty(module.exports, "__esModule", { value: true });
for (const name of Object.keys(all)) {
  if (name !== "__esModule") Object.defineProperty(module.exports, name, { enumerable: true, get: () => all[name] });
}
`;
}

function metaModule(path: string, out: string): string {
  return `import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
const url = new URL(${JSON.stringify(relativeUrl(out, path))}, import.meta.url).href;
const filename = fileURLToPath(url);
export default { ...import.meta, url, filename, dirname: dirname(filename) };
`;
}
