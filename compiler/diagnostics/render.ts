import { isAbsolute, relative } from "node:path";
import { toPosix } from "../posix-path.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { Severity } from "./entry.ts";
import { codeFrame } from "./frame.ts";
import { mapToOrigin } from "./origin.ts";
import { paint, printable } from "./paint.ts";
import { LineIndex, type SourceFile } from "./source.ts";

export type DiagnosticFormat = "pretty" | "json" | "github";

export interface RenderOptions {
  readonly format?: DiagnosticFormat;
  readonly color?: boolean;
  /** Paths are shown from here. The default is the current folder. */
  readonly cwd?: string;
}

/** A diagnostic as `--format json` prints it. */
export interface DiagnosticRecord {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly hint: string;
  readonly notes?: readonly string[];
}

const WARNINGS_SHOWN = 5;

/** The text to print. It ends with a newline, unless it is empty. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], options: RenderOptions = {}): string {
  const records = diagnosticRecords(diagnostics, options.cwd);
  if (options.format === "json") return `${JSON.stringify(records, undefined, 2)}\n`;
  if (options.format === "github") return records.map(annotation).join("");
  const color = options.color ?? false;
  const omitted = omittedWarnings(records);
  const isOmitted = new Set([...omitted.values()].flat());
  const shown = records.flatMap((record, index) =>
    isOmitted.has(record) ? [] : pretty(record, mapToOrigin(diagnostics[index]!), color),
  );
  return [...shown, ...[...omitted].map(([code, rest]) => summary(code, rest, color))].join("\n");
}

/** For each code, the warnings after the first few. Printed in full, they would bury the rest. */
function omittedWarnings(records: readonly DiagnosticRecord[]): Map<string, DiagnosticRecord[]> {
  const byCode = new Map<string, DiagnosticRecord[]>();
  for (const record of records) {
    if (record.severity !== "warning") continue;
    if (!byCode.has(record.code)) byCode.set(record.code, []);
    byCode.get(record.code)!.push(record);
  }
  const many = [...byCode].filter(([, warnings]) => warnings.length > WARNINGS_SHOWN + 1);
  return new Map(many.map(([code, warnings]) => [code, warnings.slice(WARNINGS_SHOWN)]));
}

function summary(code: string, warnings: readonly DiagnosticRecord[], color: boolean): string {
  const { dim, yellow } = paint(color);
  const files = new Set(warnings.map(({ file }) => file));
  const where = files.size === 1 ? printable(warnings[0]!.file) : `${files.size} files`;
  return `${yellow("warning")} ${dim(code)}: ${warnings.length} more in ${where}. \`--format json\` lists them all.\n`;
}

export function diagnosticRecords(diagnostics: readonly Diagnostic[], cwd = process.cwd()): DiagnosticRecord[] {
  const indexes = new Map<SourceFile, LineIndex>();
  return diagnostics.map(mapToOrigin).map(({ file, span, severity, code, message, hint, notes }) => {
    const lines = indexes.get(file) ?? new LineIndex(file.text);
    indexes.set(file, lines);
    const end = lines.positionAt(Math.max(span.start, span.end));
    return {
      file: shownPath(file.path, cwd),
      ...lines.positionAt(span.start),
      endLine: end.line,
      endColumn: end.column,
      severity,
      code,
      message,
      hint,
      ...(notes?.length ? { notes } : {}),
    };
  });
}

/** "2 errors, 1 warning"; empty if there are none. */
export function tally(diagnostics: readonly Diagnostic[]): string {
  const parts: string[] = [];
  for (const severity of ["error", "warning"]) {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    if (count > 0) parts.push(plural(count, severity));
  }
  return parts.join(", ");
}

/** "1 page", "2 pages". */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A path relative to `cwd`, with `/` on every system, which terminals, editors and GitHub all accept. */
export function shownPath(path: string, cwd = process.cwd()): string {
  return toPosix(isAbsolute(path) ? relative(cwd, path) || "." : path);
}

function pretty(record: DiagnosticRecord, { file, span }: Diagnostic, color: boolean): string {
  const { bold, dim, red, yellow, cyan } = paint(color);
  const accent = record.severity === "error" ? red : yellow;
  const place = printable(`${record.file}:${record.line}:${record.column}`);
  const indented = (text: string): string => printable(text).replaceAll("\n", "\n    ");
  const lines = [`${bold(place)} ${accent(record.severity)} ${dim(record.code)}: ${indented(record.message)}`];
  if (file.text !== "") lines.push(...codeFrame(file.text, span, record.line, { accent, dim }));
  for (const note of record.notes ?? []) lines.push(`  ${indented(note)}`);
  if (record.hint) lines.push(`  ${cyan("hint:")} ${indented(record.hint)}`);
  return `${lines.join("\n")}\n`;
}

/** A workflow command, which GitHub Actions shows beside the line in a pull request. */
function annotation(record: DiagnosticRecord): string {
  const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  const { file, line, column, endLine, endColumn, severity, code, message, hint, notes = [] } = record;
  // GitHub ignores an annotation that has columns and spans lines.
  const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : "";
  const text = data([message, ...notes, hint].filter(Boolean).join("\n"));
  return `::${severity} file=${property(file)},line=${line}${columns},endLine=${endLine},title=${code}::${text}\n`;
}
