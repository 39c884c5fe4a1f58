import { spawn } from "node:child_process";
import { paint, wantsColor } from "../compiler/diagnostics/paint.ts";
import { watchSite } from "../compiler/site/dev/index.ts";
import { printWatchEvent } from "../compiler/site/dev/terminal.ts";
import { untilStopped } from "../runtime/host/stop.ts";
import type { ExitStatus } from "./status.ts";
import { reportingErrors } from "./terminal.ts";

export interface WatchFlags {
  readonly host?: string;
  readonly port?: number;
  readonly open?: boolean;
  readonly out?: string;
  readonly poll?: boolean;
}

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

export function watch(source: string, { open, ...flags }: WatchFlags): Promise<ExitStatus> {
  return reportingErrors(async () => {
    const server = await watchSite({ ...flags, source, onEvent: printWatchEvent });
    const stopped = untilStopped(server);
    process.stdout.write(`${paint(wantsColor(process.stdout)).green("Watching")} ${source} at ${server.url}\n`);
    if (open) openBrowser(server.url.replace(/\/\/(?:0\.0\.0\.0|\[::\]):/, "//localhost:"));
    await stopped;
  });
}

function openBrowser(url: string): void {
  const program = process.env.BROWSER || (OPENERS[process.platform] ?? "xdg-open");
  spawn(program, [url], { detached: true, stdio: "ignore" })
    .on("error", () =>
      process.stderr.write(`\`${program}\` could not be started. Open ${url} yourself, or set BROWSER.\n`),
    )
    .unref();
}
