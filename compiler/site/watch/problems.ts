import type { Problem } from "../../../runtime/hot/protocol.ts";
import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.ts";
import { codeFrame } from "../../diagnostics/frame.ts";
import { diagnosticRecords } from "../../diagnostics/render.ts";
import { isServerModule } from "../bundle/server-only.ts";

/** What the overlay shows of diagnostics. The lines of a server-only file are for the terminal alone. */
export function asProblems(diagnostics: readonly Diagnostic[]): Problem[] {
  return diagnosticRecords(diagnostics).map(
    ({ file: path, line, column, severity, code, message, hint, notes = [] }, index) => {
      const { file, span } = diagnostics[index]!;
      const isShown = file.text !== "" && !isServerModule({ kind: "file", path: file.path });
      const excerpt = isShown ? codeFrame(file.text, span, line, { accent: String, dim: String }) : [];
      return { place: `${path}:${line}:${column}`, severity, code, message, hint, notes, excerpt };
    },
  );
}

/** The faults that stand, by who found them. Several may find the same one, which is then printed once. */
export class StandingFaults {
  readonly #byFinder = new Map<string, readonly Diagnostic[]>();
  readonly #print: (diagnostics: readonly Diagnostic[]) => void;
  #hasPrintedErrors = false;

  constructor(print: (diagnostics: readonly Diagnostic[]) => void) {
    this.#print = print;
  }

  get(finder: string): readonly Diagnostic[] {
    return this.#byFinder.get(finder) ?? [];
  }

  set(finder: string, diagnostics: readonly Diagnostic[]): void {
    const known = new Set([...this.#byFinder.values()].flat().map(keyOf));
    const fresh = diagnostics.filter((diagnostic) => !known.has(keyOf(diagnostic)));
    if (diagnostics.length > 0) this.#byFinder.set(finder, diagnostics);
    else this.#byFinder.delete(finder);
    this.#hasPrintedErrors ||= hasErrors(fresh);
    if (fresh.length > 0) this.#print(fresh);
  }

  /** Keeps only the faults that `stays` names. */
  prune(stays: (diagnostic: Diagnostic, finder: string) => boolean): void {
    for (const [finder, diagnostics] of this.#byFinder)
      this.set(
        finder,
        diagnostics.filter((one) => stays(one, finder)),
      );
  }

  /** True once, when all the errors that were printed have gone. */
  takeRecovery(): boolean {
    const hasRecovered = this.#hasPrintedErrors && ![...this.#byFinder.values()].some(hasErrors);
    if (hasRecovered) this.#hasPrintedErrors = false;
    return hasRecovered;
  }
}

/** Without the position, so that typing above a warning does not print it again. */
function keyOf({ file, span, code, message }: Diagnostic): string {
  return [file.path, code, message, file.text.slice(span.start, span.end)].join("\0");
}
