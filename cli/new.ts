import { paint, wantsColor } from "../compiler/diagnostics/paint.ts";
import { shownPath } from "../compiler/diagnostics/render.ts";
import { createComponent } from "../compiler/site/commands/create/index.ts";
import type { Status } from "./status.ts";
import { reportingErrors } from "./terminal.ts";

export function newComponent(name: string, place: string | undefined): Promise<Status> {
  return reportingErrors(() => {
    const { green } = paint(wantsColor(process.stdout));
    for (const path of createComponent(name, place)) process.stdout.write(`${green("Created")} ${shownPath(path)}\n`);
  });
}
