// The text in an editor, made fit for the parser, with the way back to the editor's own offsets.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { normalizeText } from "../../diagnostics/source.ts";

export interface DraftText {
  readonly text: string;
  /** For each offset in `text`, and for its end, the offset in the editor's text. */
  readonly offsets: readonly number[];
}

/** Without a byte order mark, and with `\n` for every line end. */
export function normalized(content: string): DraftText {
  const offsets: number[] = [];
  for (let at = content.startsWith("\ufeff") ? 1 : 0; at <= content.length; at++) {
    if (!content.startsWith("\r\n", at)) offsets.push(at);
  }
  return { text: normalizeText(content), offsets };
}

const DANGLING_DOT = /[\p{ID_Continue}$)\]]\??\.(?=[ \t]*(?:[\n})\]"';,]|$))/gu;
/** How far after a dot that lacks its member the parser may notice. */
const REACH = 200;

/** Completion is asked for right after a dot, where the code does not parse. This puts a name there. */
export function withMembersFilledIn(draft: DraftText, problems: readonly Diagnostic[]): DraftText | undefined {
  const dots = [...draft.text.matchAll(DANGLING_DOT)].map(({ 0: found, index }) => index + found.length);
  const syntax = problems.filter(({ code }) => code === "script_syntax" || code === "expression_syntax");
  const places = new Set(
    syntax.flatMap(({ span }) => dots.findLast((at) => at <= span.end && at > span.start - REACH) ?? []),
  );
  if (places.size === 0) return undefined;
  let { text, offsets } = draft;
  for (const at of [...places].sort((a, b) => b - a)) {
    text = `${text.slice(0, at)}$${text.slice(at)}`;
    offsets = offsets.toSpliced(at, 0, offsets[at]!);
  }
  return { text, offsets };
}
