import { type Diagnostic as Found, inReadingOrder } from "../diagnostics/diagnostic.ts";
import { type DiagnosticRecord, diagnosticRecords, renderDiagnostics } from "../diagnostics/render.ts";
import { DiagnosticError } from "../site/project/diagnostic-error.ts";

/** A diagnostic, as `moonc check --format json` prints it. */
export type Diagnostic = DiagnosticRecord;

/** The errors of a project. The message is what the command would print. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(found: readonly Found[]) {
    super(renderDiagnostics(found).trimEnd());
    this.diagnostics = diagnosticRecords(found);
  }
}

export function throwIfErrors(found: readonly Found[]): void {
  const errors = found.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new CompileError(inReadingOrder(errors));
}

export function rethrowAsCompileError(error: unknown): never {
  throw error instanceof DiagnosticError ? new CompileError(error.diagnostics) : error;
}
