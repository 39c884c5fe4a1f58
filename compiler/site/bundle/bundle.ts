import type { Project } from "../../analyze/project.ts";
import { contentHash } from "../project/bytes.ts";
import type { DiskCache } from "../project/disk-cache.ts";
import type { PageLinks } from "../prerender/template.ts";
import type { RouteAssets } from "../prerender/prerender.ts";
import type { Site } from "../project/site.ts";
import { type Answers, BundleInputs } from "./inputs.ts";
import { Memo, type Results } from "./memo.ts";

export interface BundleOptions {
  readonly sourcemap: boolean;
  readonly cache?: DiskCache | undefined;
}

export interface RouteScript extends PageLinks {
  readonly script: string;
  readonly preloads: readonly string[];
}

interface BundleFile {
  readonly name: string;
  readonly content: string;
  /** The id of the entry that it starts. */
  readonly entry?: string | undefined;
  readonly imports: readonly string[];
}

/** What one build leaves for the next. */
interface RememberedBundle {
  /** Stands for the entries and the public variables. */
  readonly settings: string;
  readonly answers: Answers;
  readonly files: readonly BundleFile[];
  readonly results: Results;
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
  const files = new Map((await bundleFiles(site, project, entries, options)).map((file) => [file.name, file]));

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
  { sourcemap, cache }: BundleOptions,
): Promise<readonly BundleFile[]> {
  const variables = Object.entries(process.env).filter(([name]) => name.startsWith("PUBLIC_"));
  const settings = contentHash(JSON.stringify([[...entries], variables.sort()]));
  const inputs = new BundleInputs(site, project);
  // A map also depends on comments and types, which are no part of the answers.
  const earlier = sourcemap ? undefined : cache?.read<RememberedBundle>("bundle");
  if (earlier?.settings === settings && inputs.matches(earlier.answers)) return earlier.files;

  const memo = new Memo(earlier?.results);
  const { generateChunks } = await import("./generate.ts");
  const output = await generateChunks(site, project, { entries, inputs, memo, sourcemap });
  const names = new Set(output.map(({ fileName }) => fileName));
  const files = output.map((file): BundleFile => {
    const name = file.fileName;
    if (file.type === "asset") return { name, content: Buffer.from(file.source).toString(), imports: [] };
    const imports = file.imports.filter((imported) => names.has(imported));
    return { name, content: file.code.trimEnd(), entry: file.facadeModuleId ?? undefined, imports };
  });
  if (!sourcemap) cache?.write("bundle", { settings, answers: inputs.answers, files, results: memo.results });
  return files;
}
