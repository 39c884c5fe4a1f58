import { didYouMean } from "../compiler/diagnostics/suggest.ts";
import { inspectComponent, stages } from "../compiler/site/commands/inspect.ts";
import { extensionOf } from "../compiler/site/project/paths.ts";
import { FAILURE, type ExitStatus, SUCCESS, USAGE_ERROR } from "./status.ts";
import { printDiagnostics } from "./terminal.ts";

export interface InspectFlags {
  readonly stage?: string;
  readonly src?: string;
}

export async function inspect(file: string, flags: InspectFlags): Promise<ExitStatus> {
  const stage = stages.find((name) => name === flags.stage);
  if (extensionOf(file) !== ".lspa") return refuse(`${file} is not a .lspa file.`);
  if (stage === undefined) {
    return refuse(
      `--stage must be one of ${stages.join(", ")}. ${didYouMean(flags.stage ?? "", stages, "")}`.trimEnd(),
    );
  }
  const { text, diagnostics } = await inspectComponent(file, stage, flags.src);
  printDiagnostics(diagnostics);
  if (text === undefined) return FAILURE;
  process.stdout.write(text === "" || text.endsWith("\n") ? text : `${text}\n`);
  return SUCCESS;
}

function refuse(reason: string): ExitStatus {
  process.stderr.write(`error: ${reason}\n`);
  return USAGE_ERROR;
}
