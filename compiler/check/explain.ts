// Turns what TypeScript finds in generated code into diagnostics about the author's.
import type { ComponentModel, PropsModel } from "../analyze/script/model.ts";
import { type Diagnostic, type Report, reportInto } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import { contains } from "../syntax/nodes.ts";
import type { TypeFault } from "./native/compiler.ts";
import type { Role } from "./virtual/roles.ts";
import { type MappedCode, sourceSpanOf } from "./virtual/writer.ts";
import { Wording } from "./wording.ts";

/** A file that was checked. */
export interface CheckedFile {
  readonly file: SourceFile;
  /** What was checked in its place, unless that was the file itself. */
  readonly code?: MappedCode | undefined;
  readonly model?: ComponentModel | undefined;
}

/** The props of the component behind a tag of the checked file. */
type PropsOfTag = (tagSpan: Span) => PropsModel | undefined;

const NOT_ASSIGNABLE = new Set([2322, 2345, 2375, 2379, 2412, 2559, 2560, 2719, 2739, 2740, 2741, 2769, 2820]);
const EXCESS_PROPERTY = new Set([2353, 2561]);
const NOT_FOUND = new Set([2304, 2339, 2551, 2552, 2580, 2581, 2582, 2591, 2592, 2593, 2662, 2663, 18004]);
const NOT_ITERABLE = new Set([2461, 2488]);
const MODULE_NOT_FOUND = new Set([2307, 2882]);
const MODULE_UNTYPED = 7016;
const DECLARED_TWICE = new Set([2300, 2440, 2451]);
const PARAMETER_UNTYPED = new Set([7006, 7031]);
const ARGUMENT_COUNT = 2554;

export function explainFaults(faults: readonly TypeFault[], checked: CheckedFile, propsOf: PropsOfTag): Diagnostic[] {
  const { file, code, model } = checked;
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics, file);
  const spanOf = (fault: TypeFault): Span | undefined => (code ? sourceSpanOf(code, fault) : fault);
  // What TypeScript makes of a file after a syntax error is guesswork.
  const syntax = faults.find((fault) => fault.isSyntax && spanOf(fault));
  for (const fault of syntax ? [syntax] : faults) {
    const span = spanOf(fault);
    if (!span || (model && !isTrustworthy(model, span))) continue;
    // TypeScript points at both declarations, and the analysis has pointed at one.
    if (DECLARED_TWICE.has(fault.code) && model?.diagnostics.some((found) => found.code === "name_duplicate")) continue;
    const wording = new Wording(fault, file.text);
    const roles = code?.roles.filter(({ at }) => at === fault.start) ?? [];
    const before = diagnostics.length;
    for (const { role } of roles)
      if (diagnostics.length === before) explainRole(role, { fault, wording, span, report, model, propsOf });
    if (diagnostics.length === before) explainPlainly({ fault, wording, span, report, model, propsOf });
  }
  return diagnostics;
}

/** What a missing module gives has no type, and so neither has a parameter of any callback that is passed to it. */
export function withoutConsequences(faults: readonly TypeFault[]): readonly TypeFault[] {
  const lacksModule = faults.some(({ code }) => MODULE_NOT_FOUND.has(code));
  return lacksModule ? faults.filter(({ code }) => !PARAMETER_UNTYPED.has(code)) : faults;
}

/** After a syntax error, part of the code is missing from the picture, and errors about the rest may not be real. */
export function isTrustworthy({ parsed, diagnostics }: ComponentModel, span: Span): boolean {
  if (parsed.scriptSpan && !parsed.script) return false;
  if (parsed.scriptSpan && contains(parsed.scriptSpan, span)) return true;
  const lostNames = diagnostics.some(({ code }) =>
    /^(?:setup|component_class|props_pattern|op_js|script_default)/.test(code),
  );
  return !lostNames && parsed.diagnostics.every(({ severity }) => severity !== "error");
}

interface Case {
  readonly fault: TypeFault;
  readonly wording: Wording;
  readonly span: Span;
  readonly report: Report;
  readonly model: ComponentModel | undefined;
  readonly propsOf: PropsOfTag;
}

function explainPlainly({ fault, wording, span, report }: Case): void {
  const [name = ""] = wording.quoted();
  if (fault.isSyntax) report(span, "module_syntax", wording.message);
  else if (MODULE_NOT_FOUND.has(fault.code)) report(span, "import_missing", name, undefined);
  else if (fault.code === MODULE_UNTYPED) report(span, "import_untyped", name);
  else report(span, "type_error", wording.message, wording.reasons, wording.hint);
}

/** Reports nothing if the fault is not the one that the code was generated to find. */
function explainRole(role: Role, found: Case): void {
  const { fault, wording, span, report, model } = found;
  const { given = "", wanted = "" } = wording.mismatch ?? {};
  if (role.kind === "name" && NOT_FOUND.has(fault.code))
    return report(span, "name_unknown", role.name, namesIn(model!));
  if (role.kind === "prop" && EXCESS_PROPERTY.has(fault.code)) {
    const props = found.propsOf(role.tagSpan);
    const known = props && !props.open ? [...props.kinds.keys()] : [];
    return report(span, "prop_unknown", role.tag, role.name, known, wording.suggestion);
  }
  if (role.kind === "directive") return explainDirective(role, found);
  if (!NOT_ASSIGNABLE.has(fault.code)) return;

  const missing = wording.missingProperties;
  switch (role.kind) {
    case "props":
      if (missing.length > 0) report(span, "prop_missing", role.tag, missing);
      else report(span, "type_error", `These props do not fit \`<${role.tag}>\`.`, wording.reasons, wording.hint);
      return;
    case "prop":
      return explainProp(role, found);
    case "route":
      if (missing.length > 0 && role.name === undefined)
        return report(span, "route_prop_missing", role.route, role.tag, missing);
      return report(
        span,
        "route_prop_type",
        role.route,
        role.tag,
        role.name ? [`\`${role.name}\`: ${wording.message}`] : wording.reasons,
      );
    case "handler":
      return report(span, "handler_type", role.event, given, wording.reasons.slice(-1));
    case "callable":
      return report(span, "function_type", role.caller, given, true);
    case "action":
      return report(span, "function_type", `The action \`${role.name}\``, given, false);
    case "model":
      return report(span, "model_type", role.field, role.gives, fault.code === 2345 ? given : wanted);
    case "op":
      return report(span, "op_type", role.op, role.key, role.needs, given);
    case "op value":
      if (given) report(span, "op_type", role.op, role.key, `\`${wanted}\``, given);
      return;
    case "condition":
      return report(span, "condition_array", role.code);
    case "signal":
      return report(span, "signal_unread", role.code);
    case "name":
  }
}

function explainProp(
  { tag, name, attribute, literal }: Role & { kind: "prop" },
  { wording, span, report }: Case,
): void {
  const { given = "", wanted: written = "" } = wording.mismatch ?? {};
  const wanted = written.replace(/ \| undefined$/, "");
  const wantsValue =
    literal === "true" || literal === "false" ? /\b(?:boolean|true|false)\b/ : /\bnumber\b|(?:^|\| )-?\d/;
  if (literal !== undefined && /^(?:string$|")/.test(given) && wantsValue.test(wanted)) {
    return report(span, "prop_literal_unconverted", tag, attribute, wanted, literal);
  }
  const isMissing = wording.reasons.length === 0 && wording.missingProperties.length > 0;
  report(
    span,
    "prop_type",
    tag,
    name,
    given,
    wanted,
    isMissing ? [wording.message] : wording.reasons,
    wording.suggestion,
  );
}

function explainDirective(
  { directive, needs }: Role & { kind: "directive" },
  { fault, wording, span, report }: Case,
): void {
  const { given, wanted } = wording.mismatch ?? {};
  if (needs === "pairs" && NOT_ITERABLE.has(fault.code))
    report(span, "directive_type", directive, needs, wording.quoted()[0], []);
  else if (needs === "an argument" && fault.code === ARGUMENT_COUNT)
    report(span, "directive_type", directive, needs, undefined, []);
  else if (given && NOT_ASSIGNABLE.has(fault.code)) {
    const saysWhy = directive.includes(":") && directive !== ":is";
    report(
      span,
      "directive_type",
      directive,
      needs || `\`${wanted}\``,
      given,
      saysWhy ? wording.reasons.slice(-1) : [],
    );
  }
}

/** All that a template may name without a prefix. */
export function namesIn({ containers, declarations, actions, rowBindings }: ComponentModel): string[] {
  return [
    ...Object.entries(containers).flatMap(([name, { keys }]) => [name, ...keys]),
    ...actions.keys(),
    ...declarations.flatMap(({ names, scope }) => (scope === "class" ? [] : names)),
    ...[...rowBindings.values()].flat().map(({ name }) => name),
  ];
}

/** Leaves out each type error that stands where another pass has found a fault, since it tells of the same mistake. */
export function withoutEchoes(typed: readonly Diagnostic[], others: readonly Diagnostic[]): Diagnostic[] {
  const errors = others.filter(({ severity }) => severity === "error");
  return typed.filter(({ file, span, code }) =>
    errors.every((other) => {
      if (other.file.path !== file.path) return true;
      // That one points at the attribute's value, and this one at its name.
      if (code.startsWith("prop_") && other.code === "prop_literal_invalid") {
        return !/^\s*=\s*["']?$/.test(file.text.slice(span.end, Math.max(span.end, other.span.start)));
      }
      return span.start >= other.span.end || other.span.start >= Math.max(span.end, span.start + 1);
    }),
  );
}
