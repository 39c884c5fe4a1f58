// Turns what TypeScript finds in generated code into diagnostics about the author's.
import type { ComponentModel, PropsModel } from "../analyze/script/model.ts";
import { type Diagnostic, type Report, reportInto } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import { nearestName } from "../diagnostics/suggest.ts";
import { literalMeaning } from "../parse/props.ts";
import { isTrustworthy } from "./echoes.ts";
import {
  ARGUMENT_COUNT,
  DECLARED_TWICE,
  EXCESS_PROPERTY,
  MODULE_NOT_FOUND,
  MODULE_UNTYPED,
  NOT_ASSIGNABLE,
  NOT_FOUND,
  NOT_ITERABLE,
  WRONG_ARGUMENT,
} from "./error-codes.ts";
import type { CheckerError } from "./type-message.ts";
import { TypeMessage } from "./type-message.ts";
import type { Role } from "./virtual/roles.ts";
import { type MappedCode, sourceSpanOf } from "./virtual/writer.ts";
import { namesIn } from "./visible-names.ts";

/** A file that was checked. */
export interface CheckedFile {
  readonly file: SourceFile;
  /** What was checked in its place, unless that was the file itself. */
  readonly code?: MappedCode | undefined;
  readonly model?: ComponentModel | undefined;
}

/** The props of the component behind a tag of the checked file. */
type PropsOfTag = (tagSpan: Span) => PropsModel | undefined;

export function explainCheckerErrors(
  problems: readonly CheckerError[],
  checked: CheckedFile,
  propsOf: PropsOfTag,
): Diagnostic[] {
  const { file, code, model } = checked;
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics, file);
  const spanOf = (problem: CheckerError): Span | undefined => (code ? sourceSpanOf(code, problem) : problem);
  // What TypeScript makes of a file after a syntax error is guesswork.
  const syntax = problems.find((problem) => problem.isSyntax && spanOf(problem));
  for (const problem of syntax ? [syntax] : problems) {
    const span = spanOf(problem);
    if (!span || (model && !isTrustworthy(model, span))) continue;
    // TypeScript points at both declarations, and the analysis has pointed at one.
    if (DECLARED_TWICE.has(problem.code) && model?.diagnostics.some((found) => found.code === "name_duplicate"))
      continue;
    const found = { problem, wording: new TypeMessage(problem, file.text), span, report, model, propsOf };
    const roles = code?.roles.filter(({ at }) => at === problem.start) ?? [];
    if (!roles.some(({ role }) => explainRole(role, found))) explainPlainly(found);
  }
  return diagnostics;
}

interface ErrorContext {
  readonly problem: CheckerError;
  readonly wording: TypeMessage;
  readonly span: Span;
  readonly report: Report;
  readonly model: ComponentModel | undefined;
  readonly propsOf: PropsOfTag;
}

function explainPlainly({ problem, wording, span, report }: ErrorContext): void {
  const [name = ""] = wording.quoted();
  if (problem.isSyntax) report(span, "module_syntax", wording.message);
  else if (MODULE_NOT_FOUND.has(problem.code)) report(span, "import_missing", name, undefined);
  else if (problem.code === MODULE_UNTYPED) report(span, "import_untyped", name);
  else report(span, "type_error", wording.message, wording.reasons, wording.hint);
}

/**
 * Reports an error in the author's terms, by the role of its code. Returns false if that code was not generated to find
 * it.
 */
function explainRole(role: Role, found: ErrorContext): boolean {
  const { problem, wording, span, report, model } = found;
  if (role.kind === "directive") return explainDirective(role, found);
  if (role.kind === "name") {
    if (!NOT_FOUND.has(problem.code)) return false;
    report(span, "name_unknown", role.name, namesIn(model!));
  } else if (role.kind === "prop" && EXCESS_PROPERTY.has(problem.code)) {
    const props = found.propsOf(role.tagSpan);
    const known = props && !props.open ? [...props.kinds.keys()] : [];
    // As on an element, a name with a hyphen may be a library's.
    if (props?.rest && role.attribute.includes("-") && !nearestName(role.name, known)) return true;
    report(span, "prop_unknown", role.tag, role.name, known, wording.suggestion);
  } else {
    if (!NOT_ASSIGNABLE.has(problem.code) || (role.kind === "op value" && !wording.mismatch)) return false;
    explainMismatch(role, found);
  }
  return true;
}

function explainMismatch(role: Exclude<Role, { kind: "name" | "directive" }>, found: ErrorContext): void {
  const { problem, wording, span, report } = found;
  const { given = "", wanted = "" } = wording.mismatch ?? {};
  const missing = wording.missingProperties;
  switch (role.kind) {
    case "props":
      if (missing.length > 0) return report(span, "prop_missing", role.tag, missing);
      return report(span, "type_error", `These props do not fit \`<${role.tag}>\`.`, wording.reasons, wording.hint);
    case "prop":
      return explainProp(role, found);
    case "route": {
      const { route, tag, name } = role;
      if (missing.length > 0 && name === undefined) return report(span, "route_prop_missing", route, tag, missing);
      return report(span, "route_prop_type", route, tag, name ? [`\`${name}\`: ${wording.message}`] : wording.reasons);
    }
    case "handler":
      return report(span, "handler_type", role.event, given, wording.reasons.slice(-1));
    case "callable":
      return report(span, "function_type", role.caller, given, true);
    case "action":
      return report(span, "function_type", `The action \`${role.name}\``, given, false);
    case "model":
      return report(span, "model_type", role.field, role.gives, problem.code === WRONG_ARGUMENT ? given : wanted);
    case "op":
      return report(span, "op_type", role.op, role.key, role.needs, given);
    case "op value":
      return report(span, "op_type", role.op, role.key, `\`${wanted}\``, given);
    case "slip":
      return explainSlip(role, given, found);
  }
}

/**
 * Reports a likely mistake. The verdicts come from runtime/types. For a type parameter there may be none, and nothing
 * is reported.
 */
function explainSlip({ test, code }: Role & { kind: "slip" }, given: string, { span, report }: ErrorContext): void {
  const verdict = given.slice(1, -1);
  if (verdict === "array") report(span, test === "searched" ? "in_array" : "condition_array", code);
  else if (verdict === "cell") report(span, "signal_unread", code);
  else if (verdict === "function" || verdict === "promise" || verdict === "object") {
    report(span, "value_unprintable", code, verdict);
  }
}

function explainProp({ tag, tagSpan, name, attribute, text }: Role & { kind: "prop" }, found: ErrorContext): void {
  const { wording, span, report } = found;
  const { given = "", wanted: written = "" } = wording.mismatch ?? {};
  const wanted = written.replace(/ \| undefined$/, "");
  if (text !== undefined) {
    const kind = found.propsOf(tagSpan)?.kinds.get(name);
    const meaning = literalMeaning(attribute, text);
    // The analysis has reported that the text cannot be converted.
    if ((kind === "number" || kind === "boolean") && typeof meaning !== kind) return;
    const wantsValue = typeof meaning === "boolean" ? /\b(?:boolean|true|false)\b/ : /\bnumber\b|(?:^|\| )-?\d/;
    if (meaning !== undefined && /^(?:string$|")/.test(given) && wantsValue.test(wanted)) {
      return report(span, "prop_literal_unconverted", tag, attribute, wanted, `${meaning}`);
    }
  }
  const isMissing = wording.reasons.length === 0 && wording.missingProperties.length > 0;
  const reasons = isMissing ? [wording.message] : wording.reasons;
  report(span, "prop_type", tag, name, given, wanted, reasons, wording.suggestion);
}

function explainDirective({ directive, needs }: Role & { kind: "directive" }, found: ErrorContext): boolean {
  const { problem, wording, span, report } = found;
  const { given, wanted } = wording.mismatch ?? {};
  if (needs === "pairs" && NOT_ITERABLE.has(problem.code)) {
    report(span, "directive_type", directive, needs, wording.quoted()[0], []);
  } else if (needs === "an argument" && problem.code === ARGUMENT_COUNT) {
    report(span, "directive_type", directive, needs, undefined, []);
  } else {
    if (!given || !NOT_ASSIGNABLE.has(problem.code)) return false;
    const reasons = directive.includes(":") && directive !== ":is" ? wording.reasons.slice(-1) : [];
    report(span, "directive_type", directive, needs || `\`${wanted}\``, given, reasons);
  }
  return true;
}
