// Bundles the site's server code with the host. The site's npm packages stay outside: they may be native.
import { join, relative } from "node:path";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import type { PartialResolvedId, Plugin } from "rollup";
import type { Project } from "../../analyze/project.ts";
import { LISTING_MODULE } from "../content/modules.ts";
import { ModuleChain } from "../modules/chain.ts";
import { needsBundler } from "../modules/packages.ts";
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
import { type PackageAddress, ServerPackages } from "./server-packages.ts";

const ENTRY = "\0server";
/** The id prefix of a virtual module that re-exports a package. */
const PACKAGE = "\0package:";
/** The id prefix of a virtual module that is a file's `import.meta`. */
const META = "\0meta:";
const INTEROP = join(compiledRuntime, "host", "interop.js");
const FIND_PACKAGE = join(compiledRuntime, "host", "find-package.js");

/** The files of the server's folder, which will be at `out`. Throws a `DiagnosticError`. */
export async function bundleServer(
  site: Site,
  project: Project,
  entry: string,
  { out, sourcemap }: Pick<ServerBundleOptions, "out" | "sourcemap">,
): Promise<Map<string, string | Uint8Array>> {
  const packages = new ServerPackages(out);
  const output = await runRollup(site.source, {
    failure: "server_bundle_failed",
    input: ENTRY,
    preserveEntrySignatures: "allow-extension",
    plugins: serverModules(site, project, { entry, out, sourcemap, packages }),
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
  const files = output.map((made) => [made.fileName, made.type === "chunk" ? made.code : String(made.source)] as const);
  return new Map([...files, ...packages.files()]);
}

interface ServerBundleOptions {
  readonly entry: string;
  readonly out: string;
  readonly sourcemap: boolean;
  /** Collects the packages that stay outside the bundle. */
  readonly packages: ServerPackages;
}

function serverModules(
  site: Site,
  project: Project,
  { entry, out, sourcemap, packages }: ServerBundleOptions,
): Plugin[] {
  const { source } = site;
  const virtual = new Map([[ENTRY, entry]]);
  /** The files of the packages that the host itself needs. */
  const hostFiles = new Set<string>();
  const isHostCode = (id: string): boolean =>
    hostFiles.has(fileOfModule(id)) || (isRuntime(id) && id !== LISTING_MODULE);
  const siteChain = new ModuleChain(site, project, "server");
  const hostChain = new ModuleChain(site, project, "server", [commonJsFacade, file, commonJsWrapper]);
  const chainOf = (id: string): ModuleChain => (isHostCode(id) ? hostChain : siteChain);

  function addVirtual(id: string, code: string): PartialResolvedId {
    virtual.set(id, code);
    return { id };
  }

  function divert(
    resolved: Resolved,
    { specifier, importer, isRequired = false }: ImportRequest,
  ): PartialResolvedId | undefined {
    let address: PackageAddress = specifier;
    if (resolved.kind === "package") {
      if (isHostCode(importer)) hostFiles.add(resolved.path);
      // A package that depends on `lspa` is bundled, so that it gets this bundle's copy.
      if (
        isHostCode(importer) ||
        resolved.usesLibrary ||
        specifier.startsWith(".") ||
        needsBundler(resolved.path, source)
      )
        return undefined;
      address = packages.add(specifier, resolved.path, fileOfModule(importer));
    } else if (resolved.kind !== "builtin") return undefined;
    if (isRequired) return addVirtual(`${PACKAGE}require ${String(address)}`, requiredModule(address));
    if (resolved.kind === "builtin") return { id: specifier, external: true, moduleSideEffects: false };
    return addVirtual(PACKAGE + String(address), packageModule(address));
  }

  const modules = chainPlugin({
    source,
    virtual,
    divert,
    async resolve(request) {
      const { specifier, importer } = request;
      if (importer.startsWith(PACKAGE) && ![INTEROP, FIND_PACKAGE].includes(specifier))
        return { kind: "external", url: specifier };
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
      if (isVirtual(id) || isHostCode(id) || !/\bimport\s*\.\s*meta\b/.test(code)) return null;
      const edited = new MagicString(code);
      for (const { start, end } of parseSync("module.mjs", code).module.importMetas)
        edited.overwrite(start, end, "$importMeta");
      if (!edited.hasChanged()) return null;
      const meta = addVirtual(META + fileOfModule(id), metaModule(fileOfModule(id), out));
      edited.append(`\nimport $importMeta from ${JSON.stringify(meta.id)};`);
      return { code: edited.toString(), map: sourcemap ? edited.generateMap({ hires: "boundary" }) : null };
    },
  };
  return [modules, importMeta];
}

function relativeUrl(folder: string, path: string): string {
  return `./${toPosix(relative(folder, path)).split("/").map(encodeURIComponent).join("/")}`;
}

/** A module that re-exports a package. Any name may be imported from it, and is read afresh at each use. */
function packageModule(address: PackageAddress): string {
  const loading =
    typeof address === "string"
      ? `import * as namespace from ${JSON.stringify(address)};`
      : `import { importFirstPresent } from ${JSON.stringify(FIND_PACKAGE)};
const namespace = await importFirstPresent(${JSON.stringify(address)}, import.meta.url);`;
  return `${loading}
import { asBundlersSeeIt } from ${JSON.stringify(INTEROP)};
export const ${ALL_EXPORTS} = asBundlersSeeIt(namespace);
export default ${ALL_EXPORTS}.default;
`;
}

function requiredModule(address: PackageAddress): string {
  const written = JSON.stringify(address);
  const specifier = typeof address === "string" ? written : `firstPresent(${written}, import.meta.url)`;
  return `import { createRequire } from "node:module";
import { firstPresent } from ${JSON.stringify(FIND_PACKAGE)};
export default () => createRequire(import.meta.url)(${specifier});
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
