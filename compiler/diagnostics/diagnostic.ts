import { catalogue } from "./catalogue/index.ts";
import type { Entry, Severity, Wording } from "./entry.ts";
import { withoutSilenced } from "./silence.ts";
import type { SourceFile, Span } from "./source.ts";

export type DiagnosticCode = keyof typeof catalogue;
type DetailsOf<C extends DiagnosticCode> = Parameters<(typeof catalogue)[C]["word"]>;

export interface Diagnostic extends Wording {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly file: SourceFile;
  readonly span: Span;
}

export function diagnose<C extends DiagnosticCode>(
  file: SourceFile,
  span: Span,
  code: C,
  ...details: DetailsOf<C>
): Diagnostic {
  const { severity, word } = catalogue[code] as Entry<unknown[]>;
  return { code, severity, file, span: { start: span.start, end: span.end }, ...word(...details) };
}

/** The callback by which a pass reports a diagnostic in the file that it works on. */
export type Report = <C extends DiagnosticCode>(span: Span, code: C, ...details: DetailsOf<C>) => void;

export function reportInto(diagnostics: Diagnostic[], file: SourceFile): Report {
  return (span, code, ...details) => void diagnostics.push(diagnose(file, span, code, ...details));
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Sorts diagnostics by file and position, and drops duplicates and the warnings that a comment silences. */
export function inReadingOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(diagnostics.map((diagnostic) => [identityOf(diagnostic), diagnostic]));
  return withoutSilenced([...distinct.values()]).sort(byFileAndPosition);
}

function identityOf({ file, span, code, message }: Diagnostic): string {
  return [file.path, span.start, code, message].join("\0");
}

function byFileAndPosition(a: Diagnostic, b: Diagnostic): number {
  if (a.file.path === b.file.path) return a.span.start - b.span.start;
  return a.file.path < b.file.path ? -1 : 1;
}

/** Whether one of `others` starts on the same line. */
export function sharesLine({ file, span }: Diagnostic, others: readonly Diagnostic[]): boolean {
  return others.some((other) => {
    const from = Math.min(span.start, other.span.start);
    const to = Math.max(span.start, other.span.start);
    return other.file.path === file.path && !file.text.slice(from, to).includes("\n");
  });
}
