// Serves what a build has made.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { SiteServer } from "../../../runtime/host/built-site.ts";
import type { ListenAddress, RunningServer } from "../../../runtime/host/listen.ts";
import { DEFAULT_SETTINGS } from "../../../runtime/host/settings.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SiteBuildOptions } from "./build.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { errorCode, reasonOf } from "../project/system-errors.ts";
import { readManifest } from "../output/manifest.ts";
import { SERVER_ENTRY, serverFolderOf } from "../output/server-folder.ts";

/** Serves one build in this process. Throws a `DiagnosticError`, or an error named `CannotListen`. */
export async function serveBuild(out: string, address: Partial<ListenAddress>): Promise<RunningServer> {
  return (await loadServer(resolve(out))).listen(address);
}

/** Builds into a temporary folder, which goes when the server closes. `report` is given the build's warnings. */
export async function serveSource(
  options: Omit<SiteBuildOptions, "out">,
  address: Partial<ListenAddress>,
  report: (diagnostics: readonly Diagnostic[]) => void,
): Promise<RunningServer> {
  const { buildSite } = await import("./build.ts");
  const temporary = mkdtempSync(join(tmpdir(), "moonc-serve-"));
  const remove = (): void => {
    process.off("exit", remove);
    rmSync(temporary, { recursive: true, force: true });
  };
  process.on("exit", remove);
  try {
    const out = join(temporary, "dist");
    const { ok, diagnostics } = await buildSite({ ...options, out });
    if (!ok) throw new DiagnosticError(...diagnostics);
    report(diagnostics);
    const running = await serveBuild(out, address);
    return { ...running, close: () => running.close().finally(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}

async function loadServer(out: string): Promise<SiteServer> {
  const entry = join(serverFolderOf(out), SERVER_ENTRY);
  const { hasServer, open = [], ...settings } = readManifest(out)?.serve ?? {};
  if (!hasServer) {
    const { siteServer } = await import("../../../runtime/host/built-site.ts");
    return siteServer({
      settings: { ...DEFAULT_SETTINGS, ...settings },
      folder: out,
      routes: open.map((pattern) => ({ pattern })),
    });
  }
  if (!existsSync(entry)) throw new DiagnosticError(diagnose(fileAt(entry), FILE_START, "server_missing"));
  try {
    return ((await import(pathToFileURL(entry).href)) as { default: SiteServer }).default;
  } catch (error) {
    const lacksPackage = errorCode(error) === "ERR_MODULE_NOT_FOUND";
    throw new DiagnosticError(
      diagnose(fileAt(entry), FILE_START, "server_start_failed", reasonOf(error), lacksPackage),
    );
  }
}
