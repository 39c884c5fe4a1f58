import { dirname, join, posix, relative, resolve } from "node:path";
import type { Project } from "../../analyze/project.ts";
import { compiledRuntime } from "../project/installation.ts";
import type { Site } from "../project/site.ts";
import { HASH_LENGTH, HASHED_FOLDER, plainName } from "../project/assets.ts";
import { isInside, toPosix } from "../project/paths.ts";
import { browserGlobals, type BrowserModules, browserModules } from "./browser-modules.ts";
import { pathOf } from "../project/module-ids.ts";
import { plainStores } from "../modules/plugins/plain-stores.ts";
import { type BundleJob, type BundleOutput, MINIFY, runRolldown } from "./rollup.ts";
import { ServerOnlyGuard } from "./server-only.ts";
import { shrinkChunks } from "./shrink.ts";
import { workers } from "../modules/plugins/worker.ts";

/** Bundles the entries and all that they import. Throws a `Fault`. */
export function bundleForBrowser(
  site: Site,
  project: Project,
  modules: BrowserModules,
  { plugins = [], ...job }: Pick<BundleJob, "output"> & Partial<BundleJob>,
): Promise<BundleOutput> {
  const input = [...modules.entries.keys()];
  const guard = new ServerOnlyGuard(site.source);
  return runRolldown(site.source, {
    failure: "bundle_failed",
    input,
    plugins: [
      browserModules(site, project, modules, guard),
      ...browserGlobals(modules),
      workers(site.source, modules.sourcemap),
      guard.plugin(input),
      ...plugins,
    ],
    ...job,
  });
}

/** The scripts of a built site. Throws a `Fault`. */
export function generateChunks(site: Site, project: Project, modules: BrowserModules): Promise<BundleOutput> {
  const { memo, sourcemap } = modules;
  const fileName = (name: string): string => `${HASHED_FOLDER}/${plainName(name)}-[hash:${HASH_LENGTH}].js`;
  return bundleForBrowser(site, project, modules, {
    preserveEntrySignatures: false,
    optimization: { inlineConst: true },
    plugins: [plainStores(sourcemap), shrinkChunks(memo, sourcemap)],
    output: {
      dir: site.source.root,
      entryFileNames: ({ facadeModuleId }) => fileName(posix.basename(facadeModuleId!)),
      chunkFileNames: ({ name, isEntry, isDynamicEntry }) => fileName(isEntry || isDynamicEntry ? name : "shared"),
      minify: MINIFY,
      sourcemap,
      sourcemapPathTransform: (path, mapPath) => sourceName(site, resolve(dirname(mapPath), pathOf(path))),
      sourcemapIgnoreList: (path, mapPath) => !isInside(resolve(dirname(mapPath), path), site.source.root),
    },
  });
}

/** What a debugger shows, with nothing of the machine that built it. */
function sourceName({ source }: Site, path: string): string {
  if (isInside(path, compiledRuntime)) return `source:///${toPosix(join("lspa", relative(compiledRuntime, path)))}`;
  return `source:///${source.displayPath(path.replace(/^.*\0/s, `${source.root}/`))}`;
}
