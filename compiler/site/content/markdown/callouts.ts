// `::: tip Title`, `:::tip[Title]` and GitHub's `> [!TIP]`, which all give the same markup.
import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { findEnd, INTERRUPTS, isIndented, lineText, parseInner } from "./enclosed.ts";
import { findSpan } from "./positions.ts";
import { readingOf } from "./reading.ts";

const KINDS = ["note", "info", "tip", "important", "warning", "caution", "danger", "details"];
/** VitePress's containers that only group their content. */
const GROUPS = ["code-group", "raw", "v-pre"];
const OPENING = /^:{3,}[ \t]*([a-z][\w-]*)(?:\[(.*)\](?:\{.*\})?|\{.*\}|[ \t]+(.*))?[ \t]*$/i;
const CLOSING = /^:{3,}$/;
const ALERT = /^\[!([a-z]+)\][+-]?(?:[ \t]+(.*))?(?:\n|$)/i;

export function callouts(markdown: MarkdownIt): void {
  markdown.block.ruler.before("fence", "callout", container, INTERRUPTS);
  markdown.core.ruler.after("block", "alerts", alerts);
}

function container(state: StateBlock, line: number, limit: number, silent: boolean): boolean {
  if (state.src[state.bMarks[line]! + state.tShift[line]!] !== ":" || isIndented(state, line)) return false;
  const opening = lineText(state, line);
  const [, name, bracketed, following] = OPENING.exec(opening) ?? [];
  if (name === undefined || silent) return name !== undefined;

  const kind = name.toLowerCase();
  const nesting = (text: string): number => (CLOSING.test(text) ? -1 : OPENING.test(text) ? 1 : 0);
  const { end, isClosed } = findEnd(state, line + 1, limit, nesting);
  const reading = readingOf(state.env);
  if (!isClosed) reading?.report(findSpan(reading.file, line, opening), "callout_unclosed", name);
  if (![...KINDS, ...GROUPS].includes(kind))
    reading?.report(findSpan(reading.file, line, name), "callout_unknown", name, KINDS);

  const tag = kind === "details" ? "details" : "div";
  const open = state.push("callout_open", tag, 1);
  open.map = [line, end];
  open.attrSet("class", GROUPS.includes(kind) ? kind : `callout callout-${kind}`);
  const title = bracketed ?? following ?? /\btitle="([^"]*)"/.exec(opening)?.[1];
  if (!GROUPS.includes(kind)) state.tokens.push(...titleTokens(state, kind, title, open));
  parseInner(state, line + 1, end);
  state.push("callout_close", tag, -1);
  state.line = isClosed ? end + 1 : end;
  return true;
}

function alerts(state: StateCore): void {
  if (!state.src.includes("[!")) return;
  const { tokens } = state;
  for (let index = 0; index < tokens.length; index++) {
    const quote = tokens[index]!;
    if (quote.type !== "blockquote_open" || tokens[index + 1]?.type !== "paragraph_open") continue;
    const text = tokens[index + 2]!;
    const [marker, name, title] = ALERT.exec(text.content) ?? [];
    const kind = name?.toLowerCase() ?? "";
    if (marker === undefined || !KINDS.includes(kind) || kind === "details") continue;

    let closeAt = index;
    while (tokens[closeAt]!.type !== "blockquote_close" || tokens[closeAt]!.level !== quote.level) closeAt++;
    Object.assign(tokens[closeAt]!, { type: "callout_close", tag: "div" });
    Object.assign(quote, { type: "callout_open", tag: "div", attrs: [["class", `callout callout-${kind}`]] });
    text.content = text.content.slice(marker.length).trimStart();
    tokens.splice(index + 1, text.content === "" ? 3 : 0, ...titleTokens(state, kind, title, quote));
  }
}

function titleTokens(state: StateBlock | StateCore, kind: string, title: string | undefined, callout: Token): Token[] {
  const tag = kind === "details" ? "summary" : "p";
  const common = { block: true, level: callout.level + 1, map: callout.map };
  const content = title?.trim() || kind[0]!.toUpperCase() + kind.slice(1);
  return [
    Object.assign(new state.Token("callout_title_open", tag, 1), common, { attrs: [["class", "callout-title"]] }),
    Object.assign(new state.Token("inline", "", 0), common, { content, children: [] }),
    Object.assign(new state.Token("callout_title_close", tag, -1), common),
  ];
}
