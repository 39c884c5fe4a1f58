import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { hasErrors } from "../compiler/diagnostics/diagnostic.ts";
import { paint, wantsColor } from "../compiler/diagnostics/paint.ts";
import { type DiagnosticFormat, renderDiagnostics, tally } from "../compiler/diagnostics/render.ts";
import { checkSite } from "../compiler/site/commands/check.ts";
import { FAILURE, type Status, SUCCESS } from "./status.ts";

export interface CheckFlags {
  readonly format: DiagnosticFormat;
  readonly strict?: boolean;
  readonly drafts?: boolean;
}

export async function check(source: string, { format, strict, drafts }: CheckFlags): Promise<Status> {
  const { diagnostics, components } = await checkSite({ source, drafts });
  const fails = strict ? diagnostics.length > 0 : hasErrors(diagnostics);
  const color = wantsColor(process.stdout);
  const cwd = format === "github" ? repositoryRoot() : process.cwd();
  process.stdout.write(renderDiagnostics(diagnostics, { format, color, cwd }));
  if (format === "pretty") {
    const { red, green } = paint(color);
    const checked = `${components} ${components === 1 ? "component" : "components"}`;
    const time = `${(performance.now() / 1000).toFixed(2)} s`;
    const summary = fails
      ? `${red("Check failed")} with ${tally(diagnostics)}.`
      : `${green("Checked")} ${checked} in ${time}: ${tally(diagnostics) || "no faults"}.`;
    process.stdout.write(`${diagnostics.length > 0 ? "\n" : ""}${summary}\n`);
  }
  return fails ? FAILURE : SUCCESS;
}

/** GitHub finds an annotation's file from here, whichever folder the step runs in. */
function repositoryRoot(): string {
  for (let folder = process.cwd(); folder !== dirname(folder); folder = dirname(folder)) {
    if (folder === process.env.GITHUB_WORKSPACE || existsSync(join(folder, ".git"))) return folder;
  }
  return process.cwd();
}
