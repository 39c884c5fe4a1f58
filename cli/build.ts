import { writeSync } from "node:fs";
import { resolve } from "node:path";
import type { Diagnostic } from "../compiler/diagnostics/diagnostic.ts";
import { paint, wantsColor } from "../compiler/diagnostics/paint.ts";
import { type DiagnosticFormat, renderDiagnostics, shownPath, plural, tally } from "../compiler/diagnostics/render.ts";
import { type SiteBuildOptions, type SiteBuildResult, buildSite } from "../compiler/site/commands/build.ts";
import { formatBytes } from "../compiler/site/project/bytes.ts";
import { extensionOf } from "../compiler/site/project/paths.ts";
import { tuneForLargeSite } from "./engine.ts";
import { FAILURE, type ExitStatus, SUCCESS } from "./status.ts";
import { elapsedTime, printDiagnostics, Progress } from "./terminal.ts";

export type BuildFlags = Omit<SiteBuildOptions, "source"> & { readonly format: DiagnosticFormat };

export async function build(source: string, flags: BuildFlags): Promise<ExitStatus> {
  const progress = new Progress();
  process.on("exit", reportEarlyExit);
  const result = await buildSite({
    ...flags,
    source,
    onProgress: progress.show,
    onHang,
    onLargeSite: tuneForLargeSite,
  }).finally(() => {
    progress.clear();
    process.off("exit", reportEarlyExit);
  });
  if (flags.format === "pretty") printDiagnostics(result.diagnostics);
  else process.stdout.write(renderDiagnostics(result.diagnostics, { format: flags.format }));
  // With `--format json`, stdout holds the JSON and nothing else.
  const messages = flags.format === "json" ? process.stderr : process.stdout;
  if (!result.built) {
    const { red } = paint(wantsColor(process.stderr));
    process.stderr.write(`${red("Build failed")} with ${tally(result.diagnostics)}.\n`);
    return FAILURE;
  }
  if (flags.explain) {
    const { explainBuild } = await import("../compiler/site/commands/explain.ts");
    messages.write(`${explainBuild(result.built)}\n`);
  }
  messages.write(`${summary(result, flags.out)}\n`);
  if (result.serverFolder) {
    messages.write(
      `The site needs its server: \`moonc serve\`, or \`node ${shownPath(result.serverFolder)}/index.mjs\`.\n`,
    );
  }
  return SUCCESS;
}

/** Without this, `process.exit(0)` in the project's code would pass for a build that succeeded. */
function reportEarlyExit(): void {
  writeSync(process.stderr.fd, "Build failed: the project's code ended the process. The output is unchanged.\n");
  process.exitCode = FAILURE;
}

function onHang(diagnostic: Diagnostic): void {
  process.off("exit", reportEarlyExit);
  writeSync(process.stderr.fd, `${renderDiagnostics([diagnostic], { color: wantsColor(process.stderr) })}\n`);
  process.exit(FAILURE);
}

function summary({ pages, bytes, built, diagnostics }: SiteBuildResult, out: string): string {
  const { green, dim } = paint(wantsColor(process.stdout));
  const scripts = [...built!.site.source.assets.files].filter(([file]) => extensionOf(file) === ".js");
  const scriptBytes = scripts.reduce((sum, [, content]) => sum + Buffer.byteLength(content), 0);
  const javaScript = scripts.length === 0 ? "no JavaScript" : `${formatBytes(scriptBytes)} of JavaScript`;
  const count = plural(pages, "page");
  const warnings = diagnostics.length > 0 ? `, with ${tally(diagnostics)}` : "";
  const sizes = dim(`(${formatBytes(bytes)} in all, ${javaScript})`);
  const { drafts } = built!.table;
  const leftOut = drafts === 0 ? "" : `\nLeft out ${plural(drafts, "draft")}. \`--drafts\` builds drafts too.`;
  const time = elapsedTime();
  return `${green("Built")} ${count} into ${shownPath(resolve(out))} in ${time}${warnings} ${sizes}${leftOut}`;
}
