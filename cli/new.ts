import { paint, wantsColor } from "../compiler/diagnostics/paint.ts";
import { shownPath } from "../compiler/diagnostics/render.ts";
import { createComponent } from "../compiler/site/commands/create/index.ts";
import type { ExitStatus } from "./status.ts";
import { reportingErrors } from "./terminal.ts";

export function newComponent(name: string, directory: string | undefined): Promise<ExitStatus> {
  return reportingErrors(() => {
    const { green } = paint(wantsColor(process.stdout));
    for (const path of createComponent(name, directory))
      process.stdout.write(`${green("Created")} ${shownPath(path)}\n`);
  });
}
