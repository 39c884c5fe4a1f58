import { resolve } from "node:path";
import { diagnose } from "../compiler/diagnostics/diagnostic.ts";
import { paint, wantsColor } from "../compiler/diagnostics/paint.ts";
import { Fault, TOP, unread } from "../compiler/site/fault.ts";
import { kindOfFolder, serveBuild, serveSource } from "../compiler/site/server/serve.ts";
import { untilStopped } from "../runtime/host/stop.ts";
import { FAULT, type Status, SUCCESS } from "./status.ts";
import { printDiagnostics } from "./terminal.ts";

export interface ServeFlags {
  readonly host?: string;
  readonly port?: number;
  readonly reload?: boolean;
}

export async function serve(given: string | undefined, { reload, ...address }: ServeFlags): Promise<Status> {
  const folder = given ?? (reload ? "src" : "dist");
  const kind = kindOfFolder(folder);
  try {
    if (kind === "missing") throw new Fault(diagnose(unread(resolve(folder)), TOP, "serve_folder_unusable"));
    if (reload && kind === "build") throw new Fault(diagnose(unread(resolve(folder)), TOP, "serve_reload_of_build"));
    const server = await (kind === "build"
      ? serveBuild(folder, address)
      : serveSource({ source: folder }, address, printDiagnostics));
    const stopped = untilStopped(server);
    process.stdout.write(`${paint(wantsColor(process.stdout)).green("Serving")} ${folder} at ${server.url}\n`);
    await stopped;
    return SUCCESS;
  } catch (error) {
    if (error instanceof Fault) printDiagnostics(error.diagnostics);
    // By name, since a built server has its own copy of the class.
    else if (error instanceof Error && error.name === "CannotListen") process.stderr.write(`${error.message}\n`);
    else throw error;
    return FAULT;
  }
}
