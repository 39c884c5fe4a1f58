// markdown-it looks at each character of a file twice, to find the lines and then the marks within them. These do the
// same with the engine's own searches, which pass over prose several times as fast.
import type { Env, MarkdownIt, StateInline, Token } from "markdown-it";

/** Up to the next character at which an inline rule may start, a plugin's included. */
const PROSE = /[^\n!#-&*+\-:<->@[-`{}~]+/y;
/** A path or fragment with nothing to encode. */
const PLAIN_URL = /^(?!\/\/)[\w./-]*(?:#[\w-]*)?$/;
const TAB_STOP = 4;

export function fastScanning(markdown: MarkdownIt): void {
  markdown.inline.ruler.at("text", prose);

  markdown.block.State = class extends markdown.block.State {
    constructor(text: string, parser: MarkdownIt, env: Env, tokens: Token[]) {
      super("", parser, env, tokens);
      this.src = text;
      Object.assign(this, linesOf(text));
    }
  };

  const normalize = markdown.normalizeLink.bind(markdown);
  markdown.normalizeLink = (url) => (PLAIN_URL.test(url) ? url : normalize(url));
}

function prose(state: StateInline, silent: boolean): boolean {
  PROSE.lastIndex = state.pos;
  if (state.pos >= state.posMax || !PROSE.test(state.src)) return false;
  const end = Math.min(PROSE.lastIndex, state.posMax);
  if (!silent) state.pending += state.src.slice(state.pos, end);
  state.pos = end;
  return true;
}

/** Under markdown-it's names: each line's start, end, and indent in characters and in columns. An empty one comes last. */
function linesOf(text: string): object {
  const lines = { bMarks: [0], eMarks: [0], tShift: [0], sCount: [0], bsCount: [0], lineMax: 0 };
  const set = (start: number, end: number, indent: number, columns: number): void => {
    const line = lines.lineMax;
    lines.bMarks[line] = start;
    lines.eMarks[line] = end;
    lines.tShift[line] = indent;
    lines.sCount[line] = columns;
    lines.bsCount[line] = 0;
  };
  for (let start = 0; start < text.length; lines.lineMax++) {
    let first = start;
    let columns = 0;
    for (; text[first] === " " || text[first] === "\t"; first++) {
      columns += text[first] === " " ? 1 : TAB_STOP - (columns % TAB_STOP);
    }
    // Blanks at the very end are no line.
    if (first === text.length) break;
    const lineBreak = text.indexOf("\n", first);
    const end = lineBreak < 0 ? text.length : lineBreak;
    set(start, end, first - start, columns);
    start = end + 1;
  }
  set(text.length, text.length, 0, 0);
  return lines;
}
