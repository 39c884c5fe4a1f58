import { dirname, join, posix, relative, resolve } from "node:path";
import type { Plugin } from "rollup";
import type { Correction } from "../../analyze/host.ts";
import type { Project } from "../../analyze/project.ts";
import { FILE_START } from "../project/locations.ts";
import { compiledRuntime } from "../project/installation.ts";
import type { Site } from "../project/site.ts";
import { HASH_LENGTH, HASHED_FOLDER, plainName } from "../project/assets.ts";
import { isInside, toPosix } from "../project/paths.ts";
import { type BrowserBundleSources, browserModules, workerScripts } from "./browser-modules.ts";
import { fileOfModule } from "../project/module-ids.ts";
import { type BundleJob, type BundleOutput, runRollup } from "./rollup.ts";
import { ServerOnlyGuard } from "./server-only.ts";
import { minifyChunks, shortenNames, shrinkChunks } from "./shrink.ts";
import { trimSourceMaps } from "./source-maps.ts";

/** Bundles the entries and all that they import. Throws a `DiagnosticError`. */
export function bundleForBrowser(
  site: Site,
  project: Project,
  modules: BrowserBundleSources,
  { plugins = [], ...job }: Pick<BundleJob, "output"> & Partial<BundleJob>,
): Promise<BundleOutput> {
  const input = [...modules.entries.keys()];
  const guard = new ServerOnlyGuard(site.source, (paths, chain) => {
    // An outline may mention what only dead code uses, so its refusal proves nothing.
    if (!modules.inputs.outlines) strandEffects(site, project, paths, chain);
  });
  return runRollup(site.source, {
    failure: "bundle_failed",
    input,
    plugins: [workerScripts, browserModules(site, project, modules, guard), guard.plugin(input), ...plugins],
    ...job,
  });
}

/** A component that ships only for an effect of its setup stays HTML if its code needs Node. */
function strandEffects(site: Site, project: Project, paths: readonly string[], chain: Correction["chain"]): void {
  for (const path of paths.filter((one) => project.components.has(one))) {
    if (!project.planned(path).reasons.every(({ effect }) => effect)) continue;
    site.corrections.add({ kind: "needs Node", file: site.source.displayPath(path), ...FILE_START, chain });
  }
}

/** The scripts of a built site. Throws a `DiagnosticError`. */
export function generateChunks(
  site: Site,
  project: Project,
  modules: BrowserBundleSources,
  plugins: readonly Plugin[],
  isTrial: boolean,
): Promise<BundleOutput> {
  const { inputs, memo, sourcemap } = modules;
  const shrinking = (): Plugin[] => {
    // The quick minifier finds syntax that rollup lets pass.
    if (isTrial) return [minifyChunks(sourcemap)];
    return inputs.outlines ? [shortenNames()] : shrinkChunks(memo, sourcemap);
  };
  const fileName = (name: string): string => `${HASHED_FOLDER}/${plainName(name)}-[hash:${HASH_LENGTH}].js`;
  return bundleForBrowser(site, project, modules, {
    preserveEntrySignatures: false,
    plugins: [...plugins, ...shrinking(), trimSourceMaps],
    output: {
      dir: site.source.root,
      entryFileNames: ({ facadeModuleId, name }) =>
        fileName(modules.entries.has(facadeModuleId!) ? posix.basename(facadeModuleId!) : name),
      chunkFileNames: ({ name, isEntry, isDynamicEntry }) => fileName(isEntry || isDynamicEntry ? name : "shared"),
      sourcemap,
      sourcemapPathTransform: (path, mapPath) => sourceName(site, resolve(dirname(mapPath), fileOfModule(path))),
      sourcemapIgnoreList: (path, mapPath) => !isInside(resolve(dirname(mapPath), path), site.source.root),
    },
  });
}

/** A source's name in the debugger. It reveals no path of the machine that built it. */
function sourceName({ source }: Site, path: string): string {
  if (isInside(path, compiledRuntime)) return `source:///${toPosix(join("lspa", relative(compiledRuntime, path)))}`;
  return `source:///${source.displayPath(path.replace(/^.*\0/s, `${source.root}/`))}`;
}
