import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { hasErrors } from "../compiler/diagnostics/diagnostic.ts";
import { paint, wantsColor } from "../compiler/diagnostics/paint.ts";
import { type DiagnosticFormat, renderDiagnostics, plural, tally } from "../compiler/diagnostics/render.ts";
import { checkSite } from "../compiler/site/commands/check.ts";
import { FAILURE, type ExitStatus, SUCCESS } from "./status.ts";
import { elapsedTime } from "./terminal.ts";

export interface CheckFlags {
  readonly format: DiagnosticFormat;
  readonly strict?: boolean;
  readonly drafts?: boolean;
}

export async function check(source: string, { format, strict, drafts }: CheckFlags): Promise<ExitStatus> {
  const { diagnostics, components } = await checkSite({ source, drafts });
  const fails = strict ? diagnostics.length > 0 : hasErrors(diagnostics);
  const color = wantsColor(process.stdout);
  const cwd = format === "github" ? repositoryRoot() : process.cwd();
  process.stdout.write(renderDiagnostics(diagnostics, { format, color, cwd }));
  if (format === "pretty") {
    const { red, green } = paint(color);
    const checked = plural(components, "component");
    const time = elapsedTime();
    const summary = fails
      ? `${red("Check failed")} with ${tally(diagnostics)}.`
      : `${green("Checked")} ${checked} in ${time}: ${tally(diagnostics) || "no faults"}.`;
    process.stdout.write(`${diagnostics.length > 0 ? "\n" : ""}${summary}\n`);
  }
  return fails ? FAILURE : SUCCESS;
}

/** GitHub resolves an annotation's path from the repository's root, whichever folder the step runs in. */
function repositoryRoot(): string {
  for (let folder = process.cwd(); folder !== dirname(folder); folder = dirname(folder)) {
    if (folder === process.env.GITHUB_WORKSPACE || existsSync(join(folder, ".git"))) return folder;
  }
  return process.cwd();
}
