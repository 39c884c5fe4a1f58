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

/** How a pass tells of a problem in the file that it works on. */
export type Report = <C extends DiagnosticCode>(span: Span, code: C, ...details: DetailsOf<C>) => void;

export function reportInto(diagnostics: Diagnostic[], file: SourceFile): Report {
  return (span, code, ...details) => void diagnostics.push(diagnose(file, span, code, ...details));
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** As the author is to see them: by file and position, each once, and without the warnings that a comment silences. */
export function inReadingOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(diagnostics.map((d) => [[d.file.path, d.span.start, d.code, d.message].join("\0"), d]));
  return withoutSilenced([...distinct.values()]).sort((a, b) =>
    a.file.path === b.file.path ? a.span.start - b.span.start : a.file.path < b.file.path ? -1 : 1,
  );
}

/** Whether one of `others` starts on the same line. */
export function sharesLine({ file, span }: Diagnostic, others: readonly Diagnostic[]): boolean {
  return others.some((other) => {
    const [from, to] = [span.start, other.span.start].sort((a, b) => a - b);
    return other.file.path === file.path && !file.text.slice(from, to).includes("\n");
  });
}
