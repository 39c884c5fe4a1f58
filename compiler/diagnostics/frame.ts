import { type Paint, printable } from "./paint.ts";
import type { Span } from "./source.ts";

/** The most UTF-16 units shown of a line. A longer line is cut around the span. */
const MAX_WIDTH = 110;
/** How much of a cut line is shown before the span. */
const LEAD_IN = 40;

/** Shows the span's first line, underlined, between the lines around it. `line` is its number. */
export function codeFrame(text: string, span: Span, line: number, style: { accent: Paint; dim: Paint }): string[] {
  const at = Math.min(span.start, text.length);
  const start = lineStart(text, at);
  const end = lineEnd(text, at);
  const skipped = end - start > MAX_WIDTH ? Math.max(0, at - start - LEAD_IN) : 0;
  const gutter = (label: number | ""): string => style.dim(`${String(label).padStart(String(line + 1).length + 2)} |`);
  const ellipsis = skipped > 0 ? "…" : "";
  const row = (number: number, from: number, to: number): string => {
    const shown = text.slice(from + skipped, Math.min(to, from + skipped + MAX_WIDTH));
    const cut = to > from + skipped + MAX_WIDTH ? "…" : "";
    return `${gutter(number)} ${shown && ellipsis}${visible(shown)}${cut}`.trimEnd();
  };

  const indent = widthOf(ellipsis + visible(text.slice(start + skipped, at)));
  const marked = widthOf(visible(text.slice(at, Math.min(span.end, end, start + skipped + MAX_WIDTH))));
  const rows: string[] = [];
  if (start > 0) rows.push(row(line - 1, lineStart(text, start - 1), start - 1));
  rows.push(row(line, start, end));
  rows.push(`${gutter("")} ${" ".repeat(indent)}${style.accent("^".repeat(Math.max(1, marked)))}`);
  if (end + 1 < text.length) rows.push(row(line + 1, end + 1, lineEnd(text, end + 1)));
  return rows;
}

function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

function lineEnd(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

function visible(text: string): string {
  return printable(text).replaceAll("\t", "  ");
}

const WIDE = /[\p{Emoji_Presentation}\p{Script=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/u;
const WITHOUT_WIDTH = /[\p{Mn}\p{Cf}]/u;

/** The number of terminal columns that a text takes. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!WITHOUT_WIDTH.test(character)) width += WIDE.test(character) ? 2 : 1;
  }
  return width;
}
