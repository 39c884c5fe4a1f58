import type { Diagnostic } from "../compiler/diagnostics/diagnostic.ts";
import { wantsColor } from "../compiler/diagnostics/paint.ts";
import { renderDiagnostics } from "../compiler/diagnostics/render.ts";
import { DiagnosticError } from "../compiler/site/project/diagnostic-error.ts";
import { FAILURE, type ExitStatus, SUCCESS } from "./status.ts";

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  process.stderr.write(`${renderDiagnostics(diagnostics, { color: wantsColor(process.stderr) })}\n`);
}

/** Runs a command, and prints the user's errors that it throws. Any other error is thrown on, as a crash. */
export async function reportingErrors(work: () => unknown): Promise<ExitStatus> {
  try {
    await work();
    return SUCCESS;
  } catch (error) {
    // Recognized by name, since a built server has its own copy of the class.
    const cannotListen = error instanceof Error && error.name === "CannotListen";
    if (error instanceof DiagnosticError) printDiagnostics(error.diagnostics);
    else if (cannotListen) process.stderr.write(`${error.message}\n`);
    else throw error;
    return FAILURE;
  }
}

/** The time since the process started, as in "0.42 s". */
export function elapsedTime(): string {
  return `${(performance.now() / 1000).toFixed(2)} s`;
}

/** Shows what a long task is doing: one line that changes on a terminal, an occasional line in a log. */
export class Progress {
  readonly #interactive = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  #nextAt = performance.now() + (this.#interactive ? 300 : 5000);
  #isShown = false;

  readonly show = (activity: string): void => {
    const now = performance.now();
    if (now < this.#nextAt) return;
    this.#nextAt = now + (this.#interactive ? 80 : 5000);
    this.#isShown = this.#interactive;
    process.stderr.write(this.#interactive ? `\x1b[K${activity}…\r` : `${activity}…\n`);
  };

  clear(): void {
    if (this.#isShown) process.stderr.write("\x1b[K");
    this.#isShown = false;
  }
}
