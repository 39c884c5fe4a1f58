// Bundles the site's server code with the host. The site's npm packages stay outside: they may be native.
import { readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import type { PartialResolvedId, Plugin } from "rollup";
import type { Project } from "../../analyze/project.ts";
import { LISTING_MODULE } from "../content/modules.ts";
import { ModuleChain } from "../modules/chain.ts";
import { isForBundlers } from "../modules/packages.ts";
import type { ImportRequest, Resolved } from "../modules/plugin.ts";
import { ALL_EXPORTS, commonJsFacade, commonJsWrapper } from "../modules/plugins/common-js.ts";
import { file } from "../modules/plugins/file.ts";
import { SERVER_ENTRY } from "../output/server-folder.ts";
import { plainName } from "../project/assets.ts";
import { compiledRuntime } from "../project/installation.ts";
import { isRuntime } from "../project/library.ts";
import { fileOfModule, isVirtual } from "../project/module-ids.ts";
import { toPosix } from "../project/paths.ts";
import type { Site } from "../project/site.ts";
import { chainPlugin } from "./chain-plugin.ts";
import { runRollup } from "./rollup.ts";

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
  const output = await runRollup(site.source, {
    failure: "server_bundle_failed",
    input: ENTRY,
    preserveEntrySignatures: "allow-extension",
    plugins: serverModules(site, project, { entry, out, sourcemap, dependencies }),
    output: {
      dir: out,
      sourcemap,
      sourcemapExcludeSources: true,
      sourcemapPathTransform: fileOfModule,
      entryFileNames: SERVER_ENTRY,
      chunkFileNames: ({ name }) => `${plainName(name)}-[hash].mjs`,
      minifyInternalExports: false,
    },
  });
  const manifest = { private: true, type: "module", dependencies: Object.fromEntries([...dependencies].sort()) };
  const files = output.map((made) => [made.fileName, made.type === "chunk" ? made.code : String(made.source)] as const);
  return new Map([...files, ["package.json", `${JSON.stringify(manifest, undefined, 2)}\n`]]);
}

interface Options {
  readonly entry: string;
  readonly out: string;
  readonly sourcemap: boolean;
  /** Is given the version of each package that stays outside. */
  readonly dependencies: Map<string, string>;
}

function serverModules(site: Site, project: Project, { entry, out, sourcemap, dependencies }: Options): Plugin[] {
  const { source } = site;
  const virtual = new Map([[ENTRY, entry]]);
  /** The files of the packages that the host itself needs. */
  const ours = new Set<string>();
  const isOurs = (id: string): boolean => ours.has(fileOfModule(id)) || (isRuntime(id) && id !== LISTING_MODULE);
  const siteChain = new ModuleChain(site, project, "server");
  const hostChain = new ModuleChain(site, project, "server", [commonJsFacade, file, commonJsWrapper]);
  const chainOf = (id: string): ModuleChain => (isOurs(id) ? hostChain : siteChain);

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

  function made(id: string, code: string): PartialResolvedId {
    virtual.set(id, code);
    return { id };
  }

  function divert(
    resolved: Resolved,
    { specifier, importer, isRequired = false }: ImportRequest,
  ): PartialResolvedId | undefined {
    let outside = specifier;
    if (resolved.kind === "package") {
      if (isOurs(importer)) ours.add(resolved.path);
      // One that builds on `lspa` must get the copy in this bundle.
      if (isOurs(importer) || resolved.usesLibrary || specifier.startsWith(".") || isForBundlers(resolved.path, source))
        return undefined;
      outside = specifierOf(specifier, resolved.path, isRequired);
    } else if (resolved.kind !== "builtin") return undefined;
    if (isRequired) return made(`${PACKAGE}require ${outside}`, requiredModule(outside));
    if (resolved.kind === "builtin") return { id: specifier, external: true, moduleSideEffects: false };
    return made(PACKAGE + outside, packageModule(outside));
  }

  const modules = chainPlugin({
    source,
    virtual,
    divert,
    async resolve(request) {
      const { specifier, importer } = request;
      if (importer.startsWith(PACKAGE) && specifier !== INTEROP) return { kind: "external", url: specifier };
      if (importer === ENTRY && !isVirtual(specifier) && !isRuntime(specifier))
        return { kind: "file", path: specifier };
      return chainOf(importer).resolve(request);
    },
    load: (id) => chainOf(id).load(id),
    textForMap: sourcemap ? () => undefined : undefined,
  });

  // As at build time, `import.meta` tells of the author's file, so a path that starts there means the same.
  const importMeta: Plugin = {
    name: "lspa:import-meta",
    transform(code, id) {
      if (isVirtual(id) || isOurs(id) || !/\bimport\s*\.\s*meta\b/.test(code)) return null;
      const edited = new MagicString(code);
      for (const { start, end } of parseSync("module.mjs", code).module.importMetas)
        edited.overwrite(start, end, "$importMeta");
      if (!edited.hasChanged()) return null;
      const meta = made(META + fileOfModule(id), metaModule(fileOfModule(id), out));
      edited.append(`\nimport $importMeta from ${JSON.stringify(meta.id)};`);
      return { code: edited.toString(), map: sourcemap ? edited.generateMap({ hires: "boundary" }) : null };
    },
  };
  return [modules, importMeta];
}

function relativeUrl(folder: string, path: string): string {
  return `./${toPosix(relative(folder, path)).split("/").map(encodeURIComponent).join("/")}`;
}

/** Any name may be imported from it, and is read anew at each use. */
function packageModule(specifier: string): string {
  return `import * as namespace from ${JSON.stringify(specifier)};
import { asBundlersSeeIt } from ${JSON.stringify(INTEROP)};
export const ${ALL_EXPORTS} = asBundlersSeeIt(namespace);
export default ${ALL_EXPORTS}.default;
`;
}

function requiredModule(specifier: string): string {
  return `import { createRequire } from "node:module";
export default () => createRequire(import.meta.url)(${JSON.stringify(specifier)});
`;
}

function metaModule(path: string, out: string): string {
  return `import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
const url = new URL(${JSON.stringify(relativeUrl(out, path))}, import.meta.url).href;
const filename = fileURLToPath(url);
const resolve = (specifier) => (specifier.startsWith(".") ? new URL(specifier, url).href : import.meta.resolve(specifier));
export default { url, filename, dirname: dirname(filename), resolve };
`;
}
