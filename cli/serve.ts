import { resolve } from "node:path";
import { diagnose } from "../compiler/diagnostics/diagnostic.ts";
import { paint, wantsColor } from "../compiler/diagnostics/paint.ts";
import { DiagnosticError } from "../compiler/site/project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../compiler/site/project/locations.ts";
import { type ServeListener, serveLatest } from "../compiler/site/commands/serve-latest.ts";
import { serveSource } from "../compiler/site/commands/serve.ts";
import { kindOfFolder } from "../compiler/site/project/recognize.ts";
import { untilStopped } from "../runtime/host/stop.ts";
import type { ExitStatus } from "./status.ts";
import { printDiagnostics, reportingErrors } from "./terminal.ts";

export interface ServeFlags {
  readonly host?: string;
  readonly port?: number;
  readonly reload?: boolean;
  readonly drafts?: boolean;
}

export async function serve(
  given: string | undefined,
  { reload, drafts, ...address }: ServeFlags,
): Promise<ExitStatus> {
  const folder = given ?? (reload ? "src" : "dist");
  const kind = kindOfFolder(folder);
  if (reload && kind === "source") return (await import("./watch.ts")).watch(folder, address);
  return reportingErrors(async () => {
    if (kind === "missing")
      throw new DiagnosticError(diagnose(fileAt(resolve(folder)), FILE_START, "serve_folder_unusable"));
    if (reload) throw new DiagnosticError(diagnose(fileAt(resolve(folder)), FILE_START, "serve_reload_of_build"));
    const { green } = paint(wantsColor(process.stdout));
    const listener: ServeListener = {
      onRestart: (url) => process.stdout.write(`${green("Serving")} a new build of ${folder} at ${url}\n`),
      onFailure: (error) => void reportingErrors(() => Promise.reject(error)),
      onExit: (status) => process.exit(status),
    };
    const server = await (kind === "build"
      ? serveLatest(folder, address, listener)
      : serveSource({ source: folder, drafts }, address, printDiagnostics));
    const stopped = untilStopped(server);
    process.stdout.write(`${green("Serving")} ${folder} at ${server.url}\n`);
    await stopped;
  });
}
