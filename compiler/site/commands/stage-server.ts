// The step of a build that makes the server's folder, or removes one that is no longer needed.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { DEFAULT_SETTINGS, type HostSettings } from "../../../runtime/host/settings.ts";
import { type Diagnostic, diagnose, hasErrors } from "../../diagnostics/diagnostic.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import type { SiteConfig } from "../project/config/config.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { OutputFolder } from "../output/folder.ts";
import { MANIFEST, type ServedAt } from "../output/manifest.ts";
import { overlapOf } from "../output/overlap.ts";
import type { Site } from "../project/site.ts";
import type { UnbuiltRoute } from "../routes/outputs.ts";
import type { TypeChecker } from "../typecheck/checker.ts";
import { serverFolderOf } from "../output/server-folder.ts";
import { redirectTargets } from "../routes/redirects.ts";
import type { RouteTable } from "../routes/route.ts";
import { hostedComponents, middlewareOf } from "../routes/server-reach.ts";
import { validatorsOf } from "../typecheck/validators.ts";

export function hostSettings({ base, server }: SiteConfig): HostSettings {
  return { base, ...server };
}

/** What the manifest tells `moonc serve`; `undefined` if the defaults will do. */
export function servedAt(
  config: SiteConfig,
  table: RouteTable,
  routes: readonly UnbuiltRoute[],
  hasServer: boolean,
): ServedAt | undefined {
  // A server has its own settings.
  if (hasServer) return { hasServer };
  const settings = hostSettings(config);
  const changedKeys = (["base", "host", "port"] as const).filter((key) => settings[key] !== DEFAULT_SETTINGS[key]);
  const patterns = routes.flatMap(({ pattern, onlyFor }) => (onlyFor ? [] : [pattern!]));
  const redirects = redirectTargets(table.redirects, config.base);
  if (changedKeys.length === 0 && patterns.length === 0 && !redirects) return undefined;
  const open = patterns.length > 0 ? patterns : undefined;
  return { ...Object.fromEntries(changedKeys.map((key) => [key, settings[key]])), open, redirects };
}

export interface ServerBuild {
  readonly site: Site;
  readonly compiled: CompiledSite;
  readonly types: TypeChecker;
  readonly routes: readonly UnbuiltRoute[];
  /** The public folder. */
  readonly out: string;
  readonly sourcemap?: boolean | undefined;
  readonly diagnostics: Diagnostic[];
}

export interface StagedServer {
  /** False where an earlier build's server is only being removed. */
  readonly exists: boolean;
  commit(): void;
  /** Call it whatever happens. */
  close(): void;
}

/** Gives `undefined` if there is nothing to do, or after errors. Throws a `DiagnosticError`. */
export async function stageServer(build: ServerBuild): Promise<StagedServer | undefined> {
  const path = serverFolderOf(build.out);
  const files = await serverFiles(build, path);
  if (hasErrors(build.diagnostics) || (!files && !existsSync(join(path, MANIFEST)))) return undefined;
  const folder = await OutputFolder.open(path);
  try {
    for (const [file, content] of files ?? []) folder.write(file, content);
    const commit = folder.prepare();
    return {
      exists: files !== undefined,
      close: () => folder.close(),
      commit() {
        commit();
        if (files) return;
        // The folder of a server that is gone stays if the user has put something in it.
        const holdsOtherFiles = readdirSync(path).length > 1;
        rmSync(holdsOtherFiles ? join(path, MANIFEST) : path, { recursive: true });
      },
    };
  } catch (error) {
    folder.close();
    throw error;
  }
}

async function serverFiles(build: ServerBuild, path: string): Promise<Map<string, string | Uint8Array> | undefined> {
  const { site, compiled, types, routes, out, diagnostics } = build;
  const hosted = hostedComponents(compiled.table, compiled.project);
  const middleware = middlewareOf(site.source);
  const { handlers, notFound, errorPage } = compiled.table;
  const rendersOnDemand = routes.some(({ page, onlyFor }) => page && !onlyFor);
  if (hosted.length === 0 && handlers.length === 0 && !middleware && !rendersOnDemand) return undefined;
  if (overlapOf(path, site.source.root))
    throw new DiagnosticError(diagnose(fileAt(path), FILE_START, "server_output_overlaps"));

  const [components, { serverEntry }, { bundleServer }] = await Promise.all([
    validatorsOf(hosted, site, compiled, types, diagnostics),
    import("../bundle/server-entry.ts"),
    import("../bundle/server.ts"),
  ]);
  if (hasErrors(diagnostics)) return undefined;
  const parts = {
    settings: { ...hostSettings(site.config), redirects: redirectTargets(compiled.table.redirects, site.config.base) },
    folder: basename(resolve(out)),
    middleware,
    components,
    routes,
    handlers,
    hasNotFoundPage: notFound?.module !== errorPage?.module,
  };
  return bundleServer(site, compiled.project, serverEntry(parts), { out: path, sourcemap: build.sourcemap ?? false });
}
