// GitHub's extensions that markdown-it lacks: task lists, `~struck~` with one tilde, and `www.` and e-mail addresses as links.
import type { MarkdownIt, StateCore, StateInline, Token } from "markdown-it";

const TASK = /^\[([ xX])\](?=[ \t\n]+\S)/;
const CANDIDATE =
  /(?<![^\s*_~(])www\.[\p{L}\p{N}_-]+(?:\.[\p{L}\p{N}_-]+)*[^\s<]*|(?<![\w.+/-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+/gu;

// Not within a word, where `H~2~O` is a subscript to other generators.
const OPENING_TILDE = /(?<![\p{L}\p{N}~])~(?=[^\s~][^~]{0,500}~)/uy;
const CLOSING_TILDE = /(?<![\s~])~(?![\p{L}\p{N}~/])/uy;

export function github(markdown: MarkdownIt): void {
  markdown.core.ruler.before("inline", "tasks", tasks);
  markdown.core.ruler.after("text_join", "bare_links", bareLinks);
  markdown.inline.ruler.push("single_tilde", singleTilde);
  markdown.renderer.rules.task_box = (tokens, index) =>
    `<input${tokens[index]!.info === " " ? "" : ' checked=""'} disabled="" type="checkbox">`;
  markdown.renderer.rules.s_open = () => "<del>";
  markdown.renderer.rules.s_close = () => "</del>";
}

function tasks({ tokens, Token }: StateCore): void {
  for (let index = 2; index < tokens.length; index++) {
    if (tokens[index - 2]!.type !== "list_item_open" || tokens[index - 1]!.type !== "paragraph_open") continue;
    const text = tokens[index]!;
    const [box, mark] = TASK.exec(text.content) ?? [];
    if (box === undefined) continue;
    text.content = text.content.slice(box.length);
    text.children = [Object.assign(new Token("task_box", "input", 0), { info: mark })];
  }
}

function singleTilde(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== "~") return false;
  const { pos: start, posMax } = state;
  const isAt = (pattern: RegExp): boolean => {
    pattern.lastIndex = state.pos;
    return pattern.test(state.src);
  };
  if (!isAt(OPENING_TILDE)) return false;
  // A tilde in a code span or a link closes nothing.
  state.pos++;
  while (state.pos < posMax && state.src[state.pos] !== "~") state.md.inline.skipToken(state);
  const end = state.pos < posMax && isAt(CLOSING_TILDE) ? state.pos : undefined;
  state.pos = start;
  if (end === undefined) return false;

  state.push("s_open", "s", 1);
  Object.assign(state, { pos: start + 1, posMax: end });
  state.md.inline.tokenize(state);
  state.push("s_close", "s", -1);
  Object.assign(state, { pos: end + 1, posMax });
  return true;
}

function bareLinks(state: StateCore): void {
  if (!state.src.includes("www.") && !state.src.includes("@")) return;
  for (const block of state.tokens) {
    if (block.type !== "inline" || !/www\.|@/.test(block.content)) continue;
    let depth = 0;
    block.children = block.children!.flatMap((token) => {
      const html = token.type === "html_inline" ? token.content : "";
      if (token.type === "link_open" || /^<a[\s>]/i.test(html)) depth++;
      else if (token.type === "link_close" || /^<\/a[\s>]/i.test(html)) depth--;
      return token.type === "text" && depth <= 0 ? withLinks(token, state) : token;
    });
  }
}

function withLinks(token: Token, { Token, md }: StateCore): Token[] {
  const text = (content: string): Token => Object.assign(new Token("text", "", 0), { content });
  const result: Token[] = [];
  let copied = 0;
  for (const { 0: candidate, index } of token.content.matchAll(CANDIDATE)) {
    const isMail = !candidate.startsWith("www.") || /^[\w.+-]+@/.test(candidate);
    const label = isMail ? mailAddress(candidate) : webAddress(candidate);
    if (label === undefined) continue;
    const link = new Token("link_open", "a", 1);
    link.attrSet("href", md.normalizeLink((isMail ? "mailto:" : "http://") + label));
    result.push(text(token.content.slice(copied, index)), link, text(label), new Token("link_close", "a", -1));
    copied = index + label.length;
  }
  return copied === 0 ? [token] : [...result, text(token.content.slice(copied))];
}

/** It ends in a letter, so `react@18.2.0` is none. */
function mailAddress(candidate: string): string | undefined {
  return /^[\w.+-]+@[\w.-]+[a-z]$/i.test(candidate) ? candidate : undefined;
}

/** Without the punctuation that belongs to the sentence around it. */
function webAddress(candidate: string): string | undefined {
  let unmatched = candidate.split(")").length - candidate.split("(").length;
  let end = candidate.length;
  for (;;) {
    const last = candidate[end - 1]!;
    const entity = last === ";" ? /&[a-z\d]+;$/i.exec(candidate.slice(Math.max(0, end - 40), end)) : null;
    if (entity) end -= entity[0].length;
    else if ("?!.,:;*_~'\"".includes(last) || (last === ")" && unmatched-- > 0)) end--;
    else break;
  }
  const address = candidate.slice(0, end);
  const domain = /^[\p{L}\p{N}_.-]*/u.exec(address)![0].split(".");
  return domain.length > 1 && !domain.slice(-2).join().includes("_") ? address : undefined;
}
