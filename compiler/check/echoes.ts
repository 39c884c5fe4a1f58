// Type errors that only follow from another problem, and so are not shown.
import type { ComponentModel } from "../analyze/script/model.ts";
import { type DiagnosticCode, type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/source.ts";
import { contains } from "../syntax/nodes.ts";
import { MODULE_NOT_FOUND, PARAMETER_UNTYPED } from "./error-codes.ts";
import type { CheckerError } from "./type-message.ts";

/** After one of these, the analysis does not know all the names that the template may use. */
const LOSES_NAMES: ReadonlySet<DiagnosticCode> = new Set([
  "component_class_duplicate",
  "component_class_parentless",
  "op_js_syntax",
  "props_pattern_unsupported",
  "script_default_export",
  "setup_choice_unknown",
  "setup_field_missing",
  "setup_field_unknown",
  "setup_not_method",
  "setup_returns_early",
  "setup_value_not_literal",
]);

/**
 * Drops the errors about untyped parameters if a module is missing: callbacks passed to its functions have no types.
 */
export function withoutConsequences(problems: readonly CheckerError[]): readonly CheckerError[] {
  const lacksModule = problems.some(({ code }) => MODULE_NOT_FOUND.has(code));
  return lacksModule ? problems.filter(({ code }) => !PARAMETER_UNTYPED.has(code)) : problems;
}

/** After a syntax error, part of the code is missing from the picture, and errors about the rest may not be real. */
export function isTrustworthy({ parsed, diagnostics }: ComponentModel, span: Span): boolean {
  if (parsed.scriptSpan && !parsed.script) return false;
  if (parsed.scriptSpan && contains(parsed.scriptSpan, span)) return true;
  return !diagnostics.some(({ code }) => LOSES_NAMES.has(code)) && !hasErrors(parsed.diagnostics);
}

/** Leaves out each type error that stands where another pass has found a problem, since it tells of the same mistake. */
export function withoutEchoes(typed: readonly Diagnostic[], others: readonly Diagnostic[]): Diagnostic[] {
  const errors = others.filter(({ severity }) => severity === "error");
  return typed.filter(({ file, span }) =>
    errors.every(
      (other) =>
        other.file.path !== file.path ||
        span.start >= other.span.end ||
        other.span.start >= Math.max(span.end, span.start + 1),
    ),
  );
}
