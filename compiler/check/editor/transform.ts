// A component as TypeScript's content mapper protocol wants it (contentmapper.schema.json in that package).
import type { ProjectOptions } from "../../analyze/host.ts";
import { modelWithHabits } from "../../analyze/moon-spa/index.ts";
import type { ComponentModel } from "../../analyze/script/model.ts";
import { allNodes } from "../../analyze/template-walk.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { parseComponent } from "../../parse/component.ts";
import { isTrustworthy } from "../echoes.ts";
import { type VirtualOptions, virtualComponent } from "../virtual/component.ts";
import type { Segment } from "../virtual/writer.ts";
import { namesIn } from "../visible-names.ts";
import { type DraftText, normalized, withMembersFilledIn } from "./draft-text.ts";

/** The virtual start and length, the original start and length, the kind, and the features. */
type Mapping = [number, number, number, number, number, number];
/** The original start and length, the virtual start and end, and the policy. */
type Directive = [number, number, number, number, number];

export interface Transformed {
  readonly text: string;
  readonly extension: ".ts";
  readonly mappings: readonly Mapping[];
  readonly diagnosticDirectives: { unusedExpectDirectiveDiagnostics: []; directives: Directive[] };
  readonly diagnostics: readonly { messageText: string; start: number; length: number; code: number }[];
}

export interface TransformOptions extends Pick<VirtualOptions, "ambientComponent"> {
  readonly callables: ProjectOptions["callables"];
}

const KINDS = { verbatim: 0, anchor: 1, alias: 2 } as const;
const IGNORE = 0;
const ALL_FEATURES = 0xfffff;
/** TypeScript would lay a template's expressions out as if they were statements. */
const FORMATTING = 2048;

export function transformComponent(path: string, content: string, options: TransformOptions): Transformed {
  const read = ({ text }: DraftText): ComponentModel =>
    modelWithHabits(parseComponent({ path, text }), options.callables);
  const written = normalized(content);
  const writtenModel = read(written);
  const draft = withMembersFilledIn(written, writtenModel.parsed.diagnostics) ?? written;
  const model = draft === written ? writtenModel : read(draft);
  const { text, segments } = virtualComponent(model, { ambientComponent: options.ambientComponent, warns: false });

  const problems = problemsOf(writtenModel, options);
  const echoes = draft === written ? problems : problemsOf(model, options);
  const pieces = segments.flatMap((segment) => piecesOf(segment, draft, content));
  const trusted = pieces.filter(({ source }) => isTrustworthy(model, source));
  return {
    text,
    extension: ".ts",
    mappings: pieces.map(({ start, end, source, kind }): Mapping => {
      const original = originalOf(source, draft);
      const features = kind === "anchor" ? 0 : ALL_FEATURES - FORMATTING;
      return [start, end - start, original.start, original.end - original.start, KINDS[kind], features];
    }),
    diagnosticDirectives: {
      unusedExpectDirectiveDiagnostics: [],
      directives: gapsBetween(
        trusted.flatMap((piece) => partsWithoutProblems(piece, echoes)),
        text.length,
      ).map(({ start, end }) => [0, 0, start, end, IGNORE]),
    },
    diagnostics: problems.map(({ span, code, message, hint }) => {
      const { start, end } = originalOf(span, written);
      return { messageText: `${message} ${hint} (${code})`, start, length: end - start, code: 1 };
    }),
  };
}

/** The errors that one file shows by itself. */
function problemsOf(model: ComponentModel, { ambientComponent }: TransformOptions): Diagnostic[] {
  const { parsed, tagBindings } = model;
  const unknown = allNodes(parsed.scriptSpan && !parsed.script ? [] : parsed.template).flatMap((node) =>
    node.kind === "component" && !node.is && !tagBindings.has(node.tagSpan) && !ambientComponent(node.tag)
      ? diagnose(parsed.file, node.tagSpan, "component_unknown", node.tag, namesIn(model))
      : [],
  );
  return [...parsed.diagnostics, ...model.diagnostics, ...unknown].filter(({ severity }) => severity === "error");
}

function originalOf({ start, end }: Span, { offsets }: DraftText): Span {
  const at = (offset: number): number => offsets[Math.min(offset, offsets.length - 1)]!;
  return { start: at(start), end: end > start ? Math.min(at(end - 1) + 1, at(end)) : at(start) };
}

/** A verbatim segment is cut wherever the draft differs from the editor's text. */
function piecesOf(segment: Segment, { text, offsets }: DraftText, content: string): Segment[] {
  const { source, kind } = segment;
  if (kind !== "verbatim") return [segment];
  const pieces: Segment[] = [];
  const shift = segment.start - source.start;
  let start = source.start;
  const cut = (end: number): void => {
    if (end > start) pieces.push({ start: start + shift, end: end + shift, source: { start, end }, kind });
    start = end;
  };
  for (let at = source.start; at < source.end; at++) {
    if (offsets[at] !== offsets[at - 1]! + 1) cut(at);
    if (content[offsets[at]!] === text[at]) continue;
    cut(at);
    start = at + 1;
  }
  cut(source.end);
  return pieces;
}

/** The parts of a piece at which none of the problems stands. */
function partsWithoutProblems(piece: Segment, problems: readonly Diagnostic[]): Span[] {
  const { source } = piece;
  const inside = problems.map(({ span }) => span).filter(({ start, end }) => start <= source.end && end > source.start);
  if (inside.length === 0) return [piece];
  if (piece.kind !== "verbatim") return [];
  const relative = inside.map(({ start, end }) => ({ start: start - source.start, end: end - source.start }));
  relative.sort((a, b) => a.start - b.start);
  const gaps = gapsBetween(relative, source.end - source.start);
  return gaps.map(({ start, end }) => ({ start: piece.start + start, end: piece.start + end }));
}

/** The ranges up to `length` that no span covers. `spans` are sorted. */
function gapsBetween(spans: readonly Span[], length: number): Span[] {
  const gaps: Span[] = [];
  let covered = 0;
  for (const { start, end } of [...spans, { start: length, end: length }]) {
    if (start > covered) gaps.push({ start: covered, end: start });
    covered = Math.max(covered, end);
  }
  return gaps;
}
