import { paint, wantsColor } from "../compiler/diagnostics/paint.ts";
import { shownPath } from "../compiler/diagnostics/render.ts";
import { createProject } from "../compiler/site/commands/create/index.ts";
import type { ExitStatus } from "./status.ts";
import { reportingErrors } from "./terminal.ts";

export function create(name: string, parent: string): Promise<ExitStatus> {
  return reportingErrors(() => {
    const folder = shownPath(createProject(name, parent));
    const { green, cyan } = paint(wantsColor(process.stdout));
    const enter = folder === "." ? [] : [`cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`];
    const steps = [...enter, "npm install", "npm run dev"].map((step) => `  ${cyan(step)}\n`);
    process.stdout.write(`${green("Created")} a project in ${folder}. Next:\n\n${steps.join("")}`);
  });
}
