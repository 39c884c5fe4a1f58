// Blocks of code: their language, title and marked lines.
import type { MarkdownIt } from "markdown-it";
import { escape } from "../../../../runtime/shared/escape.ts";
import type { Highlighter } from "../../project/config/content.ts";
import { highlight } from "./highlight.ts";
import type { ParsedMarkdown } from "./parse.ts";
import { findSpan } from "./positions.ts";

interface FenceInfo {
  readonly language: string;
  readonly title: string | undefined;
  /** Ranges of lines, which count from 1. */
  readonly marked: readonly (readonly [first: number, last: number])[];
}

/** `title="a.ts"`, `[a.ts]` or `ts:a.ts`. */
const TITLE = /\b(?:title|filename)=(?:"([^"]*)"|'([^']*)'|([^\s,}]+))|\s\[([^\]]+)\]|(?<=^\w+):([^\s{]+\.\w+)/;
/** Pandoc's `{.python}` and Quarto's `{r}`. */
const BRACED_LANGUAGE = /^\{\.?([a-z][\w+-]*)[\s,}]/i;
/** `{2,4-6}`, or Hugo's and Zola's `hl_lines`. */
const MARKED = /\{([\d\s,-]+)\}|\bhl_lines=([\d\s,"'[\]-]+)/;

export function fences(markdown: MarkdownIt): void {
  const { escapeHtml, unescapeAll } = markdown.utils;
  markdown.renderer.rules.fence = markdown.renderer.rules.code_block = (tokens, index, options) => {
    const { content, info, meta, attrs } = tokens[index]!;
    // markdown-it-attrs takes the braces off, and makes attributes of what they held.
    const taken = attrs?.map(([name, value]) => (value === "" ? ` {${name}}` : ` ${name}="${value}"`)).join("") ?? "";
    const { language, title, marked } = readInfo(unescapeAll(info) + taken);
    // A plugin may have set `options.highlight`.
    const custom = (meta?.highlighted as string | undefined) || options.highlight?.(content, language, info);
    const code = custom || (highlight(content, language) ?? escapeHtml(content));
    const block = /^\s*<pre\b/.test(code) ? adoptBlock(code.trim(), marked) : codeBlock(code, language, marked);
    if (title === undefined) return `${block}\n`;
    return `<figure class="code-figure"><figcaption>${escapeHtml(title)}</figcaption>${block}</figure>\n`;
  };
}

/** Has the config's `markdown.highlight` colour the fences, which markdown-it could not wait for. */
export async function highlightWith(highlighter: Highlighter, { tokens, file, report }: ParsedMarkdown): Promise<void> {
  for (const token of tokens) {
    if (token.type !== "fence") continue;
    try {
      const highlighted: unknown = await highlighter(token.content.replace(/\n$/, ""), readInfo(token.info).language);
      if (highlighted != null && typeof highlighted !== "string") throw new TypeError("it must give a string of HTML");
      token.meta = { ...token.meta, highlighted };
    } catch (error) {
      // Shiki throws for a language that it does not know, which is no reason to lose the page.
      const reason = error instanceof Error ? error.message : String(error);
      report(findSpan(file, token.map![0], token.markup + token.info), "highlight_failed", reason);
    }
  }
}

function readInfo(info: string): FenceInfo {
  const text = info.trim();
  const language = BRACED_LANGUAGE.exec(text)?.[1] ?? /^(?:[^\s,:{=]*(?![^\s,:{]))?/.exec(text)![0];
  if (language === text) return { language, title: undefined, marked: [] };
  const title = TITLE.exec(text);
  const [, braced, named] = MARKED.exec(title ? text.replace(title[0], "") : text) ?? [];
  const ranges = [...(braced ?? named ?? "").matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)];
  return {
    language,
    title: title?.slice(1).find(Boolean),
    marked: ranges.map(([, first, last = first]) => [Number(first), Number(last)]),
  };
}

function codeBlock(code: string, language: string, marked: FenceInfo["marked"]): string {
  const attribute = language && ` class="language-${escape(language)}"`;
  return `<pre class="code-block" tabindex="0"><code${attribute}>${markLines(code, marked)}</code></pre>`;
}

/** A highlighter's own `<pre>` gets our class, and so the spacing of the other blocks. */
function adoptBlock(html: string, marked: FenceInfo["marked"]): string {
  return html
    .replace(/^<pre([^>]*)>/, (_, attributes: string) => {
      const own = / class="([^"]*)"/.exec(attributes);
      return `<pre class="code-block${own ? ` ${own[1]}` : ""}"${attributes.replace(own?.[0] ?? "", "")}>`;
    })
    .replace(/(<code[^>]*>)([^]*)(?=<\/code>)/, (_, start: string, code: string) => start + markLines(code, marked));
}

/** A span that runs over several lines is closed at the end of each, and opened again on the next. */
function markLines(html: string, marked: FenceInfo["marked"]): string {
  if (marked.length === 0) return html;
  const open: string[] = [];
  const lines = html.split("\n").map((line, index, all) => {
    const reopened = open.join("");
    for (const [tag] of line.matchAll(/<\/?span[^>]*>/g)) {
      if (tag.startsWith("</")) open.pop();
      else open.push(tag);
    }
    const whole = reopened + line + "</span>".repeat(open.length);
    const isPastEnd = index === all.length - 1 && line.replace(/<[^>]*>/g, "") === "";
    const isMarked = !isPastEnd && marked.some(([first, last]) => first <= index + 1 && index + 1 <= last);
    return isMarked ? `<span class="marked-line">${whole || " "}</span>` : whole;
  });
  return lines.join("\n");
}
