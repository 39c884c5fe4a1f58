import { resolve } from "node:path";
import { listen, type RunningServer } from "../../../runtime/host/listen.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { overlapOf } from "../output/overlap.ts";
import { isFolder } from "../project/listing.ts";
import { DevelopmentServer, type WatchOptions } from "./server.ts";

export type { WatchEvent, WatchOptions } from "./server.ts";

/** Starts the development server, whatever state the project is in. Throws a `DiagnosticError`, or an error named `CannotListen`. */
export async function watchSite(options: WatchOptions): Promise<RunningServer> {
  const root = resolve(options.source);
  if (!isFolder(root)) throw new DiagnosticError(diagnose(fileAt(root), FILE_START, "source_missing"));
  const overlap = options.out === undefined ? undefined : overlapOf(options.out, root);
  if (overlap) throw new DiagnosticError(overlap);

  const server = await DevelopmentServer.start(options);
  try {
    const { base, server: configured } = server.config;
    const { host = configured.host, port = configured.port } = options;
    const running = await listen(server, { host, port }, base, server.upgrade);
    server.checkWholeSite();
    return { ...running, close: () => running.close().finally(() => server.close()) };
  } catch (error) {
    server.close();
    throw error;
  }
}
