import type { Problem } from "../../../runtime/hot/protocol.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { codeFrame } from "../../diagnostics/frame.ts";
import { diagnosticRecords } from "../../diagnostics/render.ts";
import { isServerPath } from "../../analyze/module-kinds.ts";
import { isEnvironmentFile } from "../project/environment.ts";

/** What the overlay shows of diagnostics. The lines of a server-only file are for the terminal alone. */
export function asProblems(diagnostics: readonly Diagnostic[]): Problem[] {
  return diagnosticRecords(diagnostics).map(
    ({ file: path, line, column, severity, code, message, hint, notes = [] }, index) => {
      const { file, span } = diagnostics[index]!;
      const isShown = file.text !== "" && !isServerPath(file.path) && !isEnvironmentFile(file.path);
      const excerpt = isShown ? codeFrame(file.text, span, line, { accent: String, dim: String }) : [];
      return { place: `${path}:${line}:${column}`, severity, code, message, hint, notes, excerpt };
    },
  );
}
