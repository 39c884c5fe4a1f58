// `moonc-ignore CODE` in a comment silences that warning on the comment's line, and on the line or tag that follows.
import type { Diagnostic } from "./diagnostic.ts";
import { mapToOrigin } from "./origin.ts";
import type { SourceFile, Span } from "./source.ts";

const COMMENT = /(?:<!--|\/\*|\/\/)\s*moonc-ignore\s+([\w, \t]+)/g;
const START_TAG = /<[a-z](?:"[^"]*"|'[^']*'|[^"'>])*>/iy;

interface Silence extends Span {
  readonly codes: readonly string[];
}

export function withoutSilenced(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byFile = new Map<SourceFile, Silence[]>();
  return diagnostics.filter((diagnostic) => {
    const { severity, file, span, code } = mapToOrigin(diagnostic);
    if (severity === "error") return true;
    if (!byFile.has(file)) byFile.set(file, silencesIn(file.text));
    return !byFile
      .get(file)!
      .some(({ codes, start, end }) => codes.includes(code) && start <= span.start && span.start <= end);
  });
}

function silencesIn(text: string): Silence[] {
  const comments = [...text.matchAll(COMMENT)];
  const lineEnd = (from: number): number => (text.includes("\n", from) ? text.indexOf("\n", from) : text.length);
  const endOf = ({ 0: opening, index }: RegExpExecArray): number => {
    const closing = opening.startsWith("<") ? "-->" : opening.startsWith("/*") ? "*/" : "\n";
    return text.includes(closing, index) ? text.indexOf(closing, index) + closing.length : text.length;
  };
  const skipSpace = (from: number): number => text.length - text.slice(from).trimStart().length;

  return comments.map((comment, position) => {
    let next = skipSpace(endOf(comment));
    for (const later of comments.slice(position + 1)) if (later.index === next) next = skipSpace(endOf(later));
    const start = text.lastIndexOf("\n", comment.index) + 1;
    const codes = comment[1]!.split(/[, \t]+/);
    const trails = text.slice(start, comment.index).trim() !== "" && next > lineEnd(comment.index);
    if (trails) return { codes, start, end: comment.index };
    const tag = new RegExp(START_TAG);
    tag.lastIndex = next;
    return { codes, start, end: Math.max(lineEnd(next), tag.test(text) ? tag.lastIndex : 0) };
  });
}
