// Parses a piece of a component as TypeScript, and places its problems in the file.
import { parseSync, type Program } from "oxc-parser";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/source.ts";
import { bracketCost, maxCodeDepth, tooDeepAt } from "./limits.ts";
import type { MappedText } from "./mapped-text.ts";

/** `span` is in the file. */
export type ParseError =
  | { readonly kind: "syntax"; readonly span: Span; readonly message: string; readonly help?: string }
  | { readonly kind: "depth"; readonly span: Span };

export type ParseResult =
  | { readonly program: Program; readonly problems?: undefined }
  | { readonly program?: undefined; readonly problems: readonly ParseError[] };

export interface ParseOptions {
  /** Also find names declared twice and the like. */
  readonly semantic?: boolean;
  readonly allowReturn?: boolean;
}

export function parseTypeScript(
  code: MappedText,
  { semantic = false, allowReturn = false }: ParseOptions = {},
): ParseResult {
  const inFile = ({ start, end }: Span): Span => ({ start: code.sourceOffset(start), end: code.sourceOffset(end) });
  const tooDeep = tooDeepAt(code.text);
  if (tooDeep) return { problems: [{ kind: "depth", span: inFile(tooDeep) }] };
  const result = parseSync("component.ts", code.text, { sourceType: "module", showSemanticErrors: semantic });
  const errors = result.errors.filter(({ message }) => !(allowReturn && message.startsWith("A 'return' statement")));
  if (errors.length === 0) return { program: result.program };
  const problems = errors.map(({ message, labels, helpMessage }): ParseError => {
    // Of several labels, the earlier ones point at what led up to the problem, such as an opening bracket.
    const label = labels.toSorted((a, b) => a.start - b.start).at(-1) ?? { start: 0, end: 0 };
    return { kind: "syntax", span: inFile(label), message, help: helpMessage ?? undefined };
  });
  return { problems };
}

export function reportTooDeep(span: Span, report: Report): void {
  report(span, "code_too_deep", maxCodeDepth / bracketCost, maxCodeDepth);
}
