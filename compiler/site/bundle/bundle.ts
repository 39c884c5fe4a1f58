import type { Project } from "../../analyze/project.ts";
import { contentHash } from "../project/bytes.ts";
import type { DiskCache } from "../project/disk-cache.ts";
import { outputPlugins } from "../modules/user/adapter.ts";
import type { Site } from "../project/site.ts";
import type { RouteAssets } from "../routes/outputs.ts";
import { type RecordedInputs, BundleInputs } from "./inputs.ts";
import { Memo, type MemoResults } from "./memo.ts";
import { type SiteFeatures, siteFeaturesOf } from "./site-features.ts";

export interface BundleOptions {
  readonly sourcemap: boolean;
  readonly cache?: DiskCache | undefined;
  /** The URLs of each route's stylesheets. */
  readonly stylesheets?: ReadonlyMap<RouteAssets, readonly string[]>;
}

export interface RouteScript {
  readonly script: string;
  readonly preloads: readonly string[];
}

interface BundleFile {
  readonly name: string;
  /** Binary only if a user's plugin made it, and then the bundle is not cached. */
  readonly content: string | Uint8Array;
  /** The id of its entry module, if it is an entry chunk. */
  readonly entry?: string | undefined;
  readonly imports: readonly string[];
}

/** The bundle as the disk cache keeps it. */
interface CachedBundle {
  /** A hash of the entries and of the site's features. */
  readonly settings: string;
  readonly answers: RecordedInputs;
  readonly files: readonly BundleFile[];
  readonly results: MemoResults;
}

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
  const files = new Map(
    (await bundleFiles(site, project, entries, features, options)).map((file) => [file.name, file]),
  );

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
  { sourcemap, cache }: BundleOptions,
): Promise<readonly BundleFile[]> {
  const settings = contentHash(JSON.stringify([features, ...entries]));
  const inputs = new BundleInputs(site, project);
  const plugins = await outputPlugins(site);
  // A source map depends on comments and types, and a plugin's output hooks on anything. `BundleInputs` records
  // neither, so such bundles are not cached.
  const usableCache = sourcemap || plugins.length > 0 ? undefined : cache;
  const earlier = usableCache?.read<CachedBundle>("bundle");
  if (earlier?.settings === settings && (await inputs.matches(earlier.answers))) return earlier.files;

  const memo = new Memo(earlier?.results);
  const { generateChunks } = await import("./generate.ts");
  const output = await generateChunks(site, project, { entries, features, inputs, memo, sourcemap }, plugins);
  const names = new Set(output.map(({ fileName }) => fileName));
  const files = output.map((file): BundleFile => {
    const name = file.fileName;
    if (file.type === "asset") return { name, content: file.source, imports: [] };
    const imports = file.imports.filter((imported) => names.has(imported));
    return { name, content: file.code.trimEnd(), entry: file.facadeModuleId ?? undefined, imports };
  });
  usableCache?.write("bundle", { settings, answers: inputs.answers, files, results: memo.results });
  return files;
}
