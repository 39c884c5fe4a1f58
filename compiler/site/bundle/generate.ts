import { dirname, join, posix, relative, resolve } from "node:path";
import { type Plugin, rollup, type RollupBuild, type RollupError, type RollupOutput } from "rollup";
import type { Project } from "../../analyze/project.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { Fault, mentionOf, TOP, unread } from "../fault.ts";
import { compiledRuntime } from "../installation.ts";
import type { Site } from "../site.ts";
import { HASH_LENGTH, HASHED_FOLDER, plainName } from "../source/assets.ts";
import { isInside, toPosix } from "../source/paths.ts";
import { withCommonJs } from "./common-js.ts";
import { browserModules, type BrowserModulesOptions } from "./plugins.ts";
import { refuseServerOnly } from "./server-only.ts";
import { type Compressor, shrinkChunks } from "./shrink.ts";
import { workers } from "./workers.ts";

type Modules = Pick<BrowserModulesOptions, "entries" | "inputs" | "sourcemap">;

/** Loads the entries and all that they import. Pass what it throws to `asFault`. */
export function linkForBrowser(
  site: Site,
  project: Project,
  modules: Modules,
  { keepsExports = false, last }: { readonly keepsExports?: boolean; readonly last?: Plugin[] },
): Promise<RollupBuild> {
  const specifiers = new Map<string, string>();
  return withCommonJs({ sourceMap: modules.sourcemap }, (commonJs, onForeignModule) =>
    rollup({
      input: [...modules.entries.keys()],
      cache: false,
      preserveEntrySignatures: keepsExports && "strict",
      makeAbsoluteExternalsRelative: false,
      onLog: () => {},
      plugins: [
        browserModules(site, project, {
          ...modules,
          onImport: (importer, id, specifier) => specifiers.set(`${importer}\0${id}`, specifier),
          onForeignModule,
        }),
        workers(site.source),
        commonJs,
        refuseServerOnly(site.source, (importer, id) => specifiers.get(`${importer}\0${id}`)),
        last,
      ],
    }),
  );
}

/** Runs rollup. Throws a `Fault`. */
export async function generateChunks(
  site: Site,
  project: Project,
  modules: Modules,
  compress: Compressor,
): Promise<RollupOutput["output"]> {
  const { sourcemap } = modules;
  try {
    const bundle = await linkForBrowser(site, project, modules, { last: shrinkChunks(sourcemap, compress) });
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
