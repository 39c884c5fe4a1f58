// Serves what a build has made.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { SiteServer } from "../../../runtime/host/built-site.ts";
import type { Address, RunningServer } from "../../../runtime/host/listen.ts";
import { DEFAULT_SETTINGS } from "../../../runtime/host/settings.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { BuildOptions } from "./build.ts";
import { errorCode, Fault, reasonOf, TOP, unread } from "../project/fault.ts";
import { readManifest } from "../output/manifest.ts";
import { SERVER_ENTRY, serverFolderOf } from "../output/server-folder.ts";

/** Throws a `Fault`, or an error named `CannotListen`. */
export async function serveBuild(out: string, address: Partial<Address>): Promise<RunningServer> {
  return (await loadServer(resolve(out))).listen(address);
}

/** Builds into a temporary folder, which goes when the server closes. `report` is given the build's warnings. */
export async function serveSource(
  options: Omit<BuildOptions, "out">,
  address: Partial<Address>,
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
    if (!ok) throw new Fault(...diagnostics);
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
  if (!existsSync(entry)) throw new Fault(diagnose(unread(entry), TOP, "server_missing"));
  try {
    return ((await import(pathToFileURL(entry).href)) as { default: SiteServer }).default;
  } catch (error) {
    const lacksPackage = errorCode(error) === "ERR_MODULE_NOT_FOUND";
    throw new Fault(diagnose(unread(entry), TOP, "server_start_failed", reasonOf(error), lacksPackage));
  }
}
