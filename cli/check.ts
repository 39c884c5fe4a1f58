import { hasErrors } from "../compiler/diagnostics/diagnostic.ts";
import { paint, wantsColor } from "../compiler/diagnostics/paint.ts";
import { type DiagnosticFormat, renderDiagnostics, tally } from "../compiler/diagnostics/render.ts";
import { checkSite } from "../compiler/site/commands/check.ts";
import { FAULT, type Status, SUCCESS } from "./status.ts";

export interface CheckFlags {
  readonly format: DiagnosticFormat;
  readonly strict?: boolean;
  readonly drafts?: boolean;
}

export async function check(source: string, { format, strict, drafts }: CheckFlags): Promise<Status> {
  const { diagnostics, components } = await checkSite({ source, drafts });
  const fails = strict ? diagnostics.length > 0 : hasErrors(diagnostics);
  const color = wantsColor(process.stdout);
  process.stdout.write(renderDiagnostics(diagnostics, { format, color }));
  if (format === "pretty") {
    const { red, green } = paint(color);
    const checked = `${components} ${components === 1 ? "component" : "components"}`;
    const time = `${(performance.now() / 1000).toFixed(2)} s`;
    const summary = fails
      ? `${red("Check failed")} with ${tally(diagnostics)}.`
      : `${green("Checked")} ${checked} in ${time}: ${tally(diagnostics) || "no faults"}.`;
    process.stdout.write(`${diagnostics.length > 0 ? "\n" : ""}${summary}\n`);
  }
  return fails ? FAULT : SUCCESS;
}
