import { dirname, join, posix, relative, resolve } from "node:path";
import type { OutputChunk, Plugin, RollupBuild, RollupError, RollupOutput } from "rollup";
import { rollup } from "rollup";
import type { Project } from "../../analyze/project.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { Fault, mentionOf, TOP, unread } from "../fault.ts";
import { compiledRuntime } from "../installation.ts";
import type { PageLinks } from "../page/template.ts";
import type { RouteAssets } from "../prerender.ts";
import type { Site } from "../site.ts";
import { HASH_LENGTH, HASHED_FOLDER, plainName } from "../source/assets.ts";
import { isInside, toPosix } from "../source/paths.ts";
import { withCommonJs } from "./common-js.ts";
import { browserModules } from "./plugins.ts";
import { refuseServerOnly } from "./server-only.ts";
import { shrinkChunks } from "./shrink.ts";
import { workers } from "./workers.ts";

export interface BundleOptions {
  readonly sourcemap: boolean;
}

export interface RouteScript extends PageLinks {
  readonly script: string;
  readonly preloads: readonly string[];
}

/** Adds the routes' scripts to the assets, and gives the URLs for each route that has one. Throws a `Fault`. */
export async function bundleScripts(
  site: Site,
  project: Project,
  routes: readonly RouteAssets[],
  options: BundleOptions,
): Promise<Map<RouteAssets, RouteScript>> {
  const idsByCode = new Map<string, string>();
  for (const { name, script } of routes) {
    if (script !== undefined && !idsByCode.has(script)) idsByCode.set(script, `\0entry:${idsByCode.size}/${name}`);
  }
  const entries = new Map([...idsByCode].map(([code, id]) => [id, code]));

  const chunks = new Map<string, OutputChunk>();
  for (const file of await generate(site, project, entries, options)) {
    site.source.assets.files.set(file.fileName, file.type === "chunk" ? file.code.trimEnd() : file.source);
    if (file.type === "chunk") chunks.set(file.fileName, file);
  }
  const scripts = new Map<string | null | undefined, RouteScript>();
  for (const { fileName, facadeModuleId } of chunks.values()) {
    const loaded = new Set([fileName]);
    for (const name of loaded)
      for (const imported of chunks.get(name)!.imports) if (chunks.has(imported)) loaded.add(imported);
    const [script, ...preloads] = [...loaded].map((name) => site.config.base + name);
    scripts.set(facadeModuleId, { script: script!, preloads });
  }
  return new Map(
    routes.flatMap((route) => (route.script === undefined ? [] : [[route, scripts.get(idsByCode.get(route.script))!]])),
  );
}

async function generate(
  site: Site,
  project: Project,
  entries: ReadonlyMap<string, string>,
  { sourcemap }: BundleOptions,
): Promise<RollupOutput["output"]> {
  const specifiers = new Map<string, string>();
  const build = (commonJs: Plugin | undefined, onForeignModule: () => void): Promise<RollupBuild> =>
    rollup({
      input: [...entries.keys()],
      cache: false,
      preserveEntrySignatures: false,
      makeAbsoluteExternalsRelative: false,
      onLog: () => {},
      plugins: [
        browserModules(site, project, {
          entries,
          sourcemap,
          onImport: (importer, id, specifier) => specifiers.set(`${importer}\0${id}`, specifier),
          onForeignModule,
        }),
        workers(site.source),
        commonJs,
        refuseServerOnly(site.source, (importer, id) => specifiers.get(`${importer}\0${id}`)),
        shrinkChunks(sourcemap),
      ],
    });

  try {
    const bundle = await withCommonJs({ sourceMap: sourcemap }, build);
    const fileName = ({ name }: { name: string }): string =>
      `${HASHED_FOLDER}/${plainName(name)}-[hash:${HASH_LENGTH}].js`;
    const { output } = await bundle.generate({
      format: "es",
      dir: site.source.root,
      entryFileNames: ({ facadeModuleId }) => fileName({ name: posix.basename(facadeModuleId!) }),
      chunkFileNames: ({ name, isEntry, isDynamicEntry }) =>
        fileName({ name: isEntry || isDynamicEntry ? name : "shared" }),
      // Names that differ only in case would collide on some disks.
      hashCharacters: "base36",
      generatedCode: { preset: "es2015", symbols: false },
      hoistTransitiveImports: false,
      sourcemap,
      sourcemapPathTransform: (path, mapPath) => sourceName(site, resolve(dirname(mapPath), path)),
      sourcemapIgnoreList: (path, mapPath) => !isInside(resolve(dirname(mapPath), path), site.source.root),
    });
    return output;
  } catch (error) {
    throw asFault(error, site);
  }
}

/** What a debugger shows, with nothing of the machine that built it. */
function sourceName({ source }: Site, path: string): string {
  if (isInside(path, compiledRuntime)) return `source:///${toPosix(join("lspa", relative(compiledRuntime, path)))}`;
  return `source:///${source.displayPath(path.replace(/^.*\0/s, `${source.root}/`))}`;
}

export function asFault(
  error: unknown,
  { source }: Site,
  fault: "bundle_failed" | "server_bundle_failed" = "bundle_failed",
): unknown {
  if (error instanceof Fault || !(error instanceof Error)) return error;
  const { id, binding, exporter, code, cause } = error as RollupError;
  if (cause instanceof Fault) return cause;
  if (code === undefined && error.name !== "SyntaxError") return error;
  const path = id?.replace(/^\0|\?.*$/g, "");
  const file = (path && !path.startsWith("entry:") && source.read(path)) || unread(source.root);
  const problem =
    code === "MISSING_EXPORT" && exporter
      ? `\`${binding}\` is not exported by ${source.displayPath(exporter)}.`
      : cause instanceof Error
        ? cause.message
        : error.message;
  return new Fault(diagnose(file, binding ? mentionOf(file, binding) : TOP, fault, problem));
}
