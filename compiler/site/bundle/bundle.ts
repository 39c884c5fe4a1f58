import type { Project } from "../../analyze/project.ts";
import { contentHash } from "../project/bytes.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { isRuntime } from "../project/library.ts";
import type { DiskCache } from "../project/disk-cache.ts";
import { outputPlugins } from "../modules/user/adapter.ts";
import type { Site } from "../project/site.ts";
import type { RouteAssets } from "../routes/outputs.ts";
import { type RecordedInputs, BundleInputs } from "./inputs.ts";
import { Memo, type MemoResults } from "./memo.ts";
import type { Outlines } from "./outlines/outlines.ts";
import type { BundleOutput } from "./rollup.ts";
import { type SiteFeatures, siteFeaturesOf } from "./site-features.ts";

export interface BundleOptions {
  readonly sourcemap: boolean;
  /** Only the problems matter, so the scripts are left unfinished. */
  readonly isTrial?: boolean;
  readonly cache?: DiskCache | undefined;
  /** The URLs of each route's stylesheets. */
  readonly stylesheets?: ReadonlyMap<RouteAssets, readonly string[]>;
}

export interface RouteScript {
  readonly script: string;
  readonly preloads: readonly string[];
}

export interface BundleFile {
  readonly name: string;
  /** Binary only if a user's plugin made it, and then the bundle is not cached. */
  readonly content: string | Uint8Array;
  /** The id of its entry module, if it is an entry chunk. */
  readonly entry?: string | undefined;
  readonly imports: readonly string[];
  readonly holdsRuntime: boolean;
}

/** The bundle as the disk cache keeps it. */
interface CachedBundle {
  /** A hash of the entries and of the site's features. */
  readonly settings: string;
  readonly answers: RecordedInputs;
  /** As the bundler gave them, so perhaps of outlines. */
  readonly files: readonly BundleFile[];
  readonly results: MemoResults;
}

/** From this many components that ship on, the bundler gets their outlines. */
const OUTLINED_FROM = 200;

/** Adds the routes' scripts to the assets, and gives the URLs for each route that has one. Throws a `DiagnosticError`. */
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
  const features = siteFeaturesOf(site, project, routes, options.stylesheets);
  const used = project.below([...new Set(routes.flatMap(({ components }) => components))]);
  const isLarge = used.filter(({ ships }) => ships).length >= OUTLINED_FROM;
  const bundled = await bundleFiles(site, project, entries, features, { ...options, isLarge });
  const files = new Map(bundled.map((file) => [file.name, file]));

  const scripts = new Map<string | undefined, RouteScript>();
  for (const { name, content, entry } of files.values()) {
    site.source.assets.files.set(name, content);
    const loaded = new Set([name]);
    for (const importer of loaded) for (const imported of files.get(importer)!.imports) loaded.add(imported);
    const [script, ...preloads] = [...loaded].map((file) => site.config.base + file);
    scripts.set(entry, { script: script!, preloads });
  }
  return new Map(
    routes.flatMap((route) => (route.script === undefined ? [] : [[route, scripts.get(idsByCode.get(route.script))!]])),
  );
}

async function bundleFiles(
  site: Site,
  project: Project,
  entries: ReadonlyMap<string, string>,
  features: SiteFeatures,
  { sourcemap, cache, isLarge, isTrial = false }: BundleOptions & { isLarge: boolean },
): Promise<readonly BundleFile[]> {
  const plugins = await outputPlugins(site);
  // A source map depends on comments and types, and a plugin's output hooks on anything. `BundleInputs` records
  // neither, so such bundles are not cached. Both need to see all the code, too.
  const isPlain = !sourcemap && plugins.length === 0;
  const earlier = isPlain ? cache?.read<CachedBundle>("bundle") : undefined;
  const memo = new Memo(earlier?.results);

  async function bundle(outlines?: Outlines): Promise<readonly BundleFile[]> {
    const settings = contentHash(JSON.stringify([features, outlines !== undefined, ...entries]));
    const inputs = new BundleInputs(site, project, outlines);
    let made = earlier;
    if (made?.settings !== settings || !(await inputs.matches(made.answers))) {
      const { generateChunks } = await import("./generate.ts");
      const modules = { entries, features, inputs, memo, sourcemap };
      const output = await generateChunks(site, project, modules, plugins, isTrial);
      made = { settings, answers: inputs.answers, files: filesOf(output), results: memo.results };
    }
    if (isTrial) return made.files;
    const files = outlines?.complete(made.files) ?? made.files;
    if (isPlain && (made !== earlier || memo.hasComputed)) cache?.write("bundle", { ...made, results: memo.results });
    return files;
  }

  if (!isPlain || !isLarge) return bundle();
  const { Outlines } = await import("./outlines/outlines.ts");
  return bundle(new Outlines(project, memo)).catch((error: unknown) => {
    // Only the whole code shows whether a problem is real, and where.
    if (error instanceof DiagnosticError || (error as Error).name === "SyntaxError") return bundle();
    throw error;
  });
}

function filesOf(output: BundleOutput): BundleFile[] {
  const names = new Set(output.map(({ fileName }) => fileName));
  return output.map((file) => {
    const name = file.fileName;
    if (file.type === "asset") return { name, content: file.source, imports: [], holdsRuntime: false };
    return {
      name,
      content: file.code.trimEnd(),
      entry: file.facadeModuleId ?? undefined,
      imports: file.imports.filter((imported) => names.has(imported)),
      holdsRuntime: file.moduleIds.some(isRuntime),
    };
  });
}
