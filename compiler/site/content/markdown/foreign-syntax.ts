// Names what another generator would have understood, and what would be printed here as it stands.
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { findSpan, visitTokens } from "./positions.ts";
import { type Reading, readingOf } from "./reading.ts";

type Syntax = readonly [pattern: RegExp, what: string, hint: string];

const USE_COMPONENT = "Write the result, or use a component.";
const USE_CALLOUT = "Write a callout: `::: note Title`, its text, and a line of `:::`.";
const usePlugin = (name: string): string => `Add a plugin such as ${name} to \`markdown.plugins\` in spa.config.ts.`;

const TEMPLATE_TAGS: readonly Syntax[] = [
  [/\{\{[<%].*?(?:[>%]\}\}|$)|\{\{$/, "a Hugo shortcode", USE_COMPONENT],
  [/\{%.*?(?:%\}|$)/, "a tag of Liquid, Nunjucks or Tera", USE_COMPONENT],
  [/\{\{\s*#\w.*?(?:\}\}|$)/, "an mdBook helper", "Paste the text in, or use a component."],
  [
    /\{\{\s*[\w$"'][^}]*?[.(|[][^}]*(?:\}\}|$)/,
    "a template expression",
    `${USE_COMPONENT} For plain braces, write \`\\{{\`.`,
  ],
];

const IN_TEXT: readonly Syntax[] = [
  ...TEMPLATE_TAGS,
  [
    /\{:\s*[.#\w][^}]*\}|\{\s*[.#][a-z][^}]*\}/i,
    "a list of attributes",
    `Write the element as HTML. ${usePlugin("markdown-it-attrs")}`,
  ],
  [/\{\/\*.*/, "an MDX comment", "Write `<!-- … -->`."],
  [/^\[\[?_?toc_?\]\]?$/i, "a table of contents", "A layout can make one from its prop `headings`."],
  [/\[\[\p{L}[^\]]*\]\]/u, "a wiki link", "Write `[text](./page.md)`."],
  [
    /\[\^[\w-]+\]/,
    "a footnote with no text",
    "Add a line such as `[^name]: The text.`, with the name in the same case.",
  ],
  [
    /\$\$|(?<![\w$])\$(?=[^\s$][^$]{0,200}?[_^=]|\\)[^$]{1,200}(?<!\s)\$(?![\w{(])/,
    "maths",
    usePlugin("markdown-it-math"),
  ],
  [
    /\[[^[\]]*\]\([^()\n]*(?: [^()]*\.[a-z]{2,4}| =\d*x\d*)\)/i,
    "a link or image with a space in its URL",
    "Write the space as `%20`. For a size, write `<img>` or `<Image>`.",
  ],
  [
    /(?<![^\s(])==(?=\p{L})[^=]+(?<! )==(?![\w=])/u,
    "marked text",
    `Write \`<mark>\`. ${usePlugin("markdown-it-mark")}`,
  ],
  [/<[A-Z]\w*\.[A-Z]\w*[\s/>]/, "a tag of MDX", "Import the component under a name without a dot."],
  [
    /(?<![^\s(]):(?:[a-z][a-z\d_-]+|[+-]1):(?![\w:])/,
    "an emoji's name",
    `Write the emoji itself. ${usePlugin("markdown-it-emoji")}`,
  ],
];

const AT_LINE_START: readonly Syntax[] = [
  [/^:::.*/, "a container that is no callout, or the end of none", USE_CALLOUT],
  [/^(?:!!!|\?\?\?\+?|===) ["\w].*/, "a block of MkDocs", USE_CALLOUT],
  [
    /^\[![a-z]+\]/i,
    "an alert of no known kind",
    "A quote may start with `[!NOTE]`, `[!TIP]`, `[!IMPORTANT]`, `[!WARNING]` or `[!CAUTION]`.",
  ],
  [/^(?:#{1,6}|[-*+])\u00a0.*/, "a heading or list item with a no-break space", "Put a plain space after the mark."],
  [/^\*\[[^\]]+\]: .*/, "an abbreviation", `Write \`<abbr>\`. ${usePlugin("markdown-it-abbr")}`],
  [/^<<< .*/, "a VitePress snippet", "Paste the code into a fence."],
  [
    /^import .+ from ["'].*|^export const .*/,
    "MDX code",
    "Import a component right after the front matter: `@import X from './X.lspa'`.",
  ],
  [/^@import \w+ from .*/, "an import below the top", "Move it to right after the front matter."],
  [/^: +\S.*/, "a definition list", `Write \`<dl>\`. ${usePlugin("markdown-it-deflist")}`],
];

/** These generators read their tags in code too. */
const IN_CODE: readonly Syntax[] = [
  [/\{\{\s*#(?:include|rustdoc_include|playground)\s+[\p{L}\d_./].*/u, "an mdBook helper", "Paste the code in."],
  [
    /\{%-?\s*raw\s*-?%\}|\{\{[<%]\/\*.*/,
    "an escape for another generator",
    "Remove it: code is shown as it is written.",
  ],
  [/\[!code [^\]]+\]/, "a mark for a line of VitePress", "Mark lines after the language: `ts {2,4-6}`."],
];

const IN_HTML: readonly Syntax[] = [
  [/<!--\s*@include:.*/, "a VitePress include", "Paste the text in, or use a component."],
  [/<script\s[^>]*\bsetup\b[^>]*>/, "Vue's script", "Move it into a component, and use that here."],
];

const IN_MARKUP: readonly Syntax[] = [
  ...TEMPLATE_TAGS,
  [
    /(?<=<[a-z][^<>]*\s)(?:v-[a-z]+|[:@][a-z][\w.-]*(?==)|className(?==))/,
    "an attribute for a template",
    "HTML in Markdown is static. Use a component.",
  ],
  [
    /(?<=<[a-z][^<>]*\s)markdown=["']?(?:1|block|span)/,
    "kramdown's switch for Markdown in HTML",
    "Put a blank line after the tag.",
  ],
];

// Most text matches neither.
const MAY_START_FOREIGN = /^(?:[:!?=<@]|(?:import|export) |[#*+-]+\u00a0)/;
const MAY_HOLD_FOREIGN = /[{[$<=]|:[\w+-]/;

/** It runs after the plugins, so what one of them has read is not reported, and before escapes become plain text. */
export function foreignSyntax(markdown: MarkdownIt): void {
  markdown.core.ruler.before("text_join", "foreign_syntax", ({ tokens, env }: StateCore) => {
    const reading = readingOf(env);
    if (reading) visitTokens(tokens, (token, line, previous) => checkToken(token, line, previous, reading));
  });
}

function checkToken({ type, content }: Token, line: number, previous: Token | undefined, reading: Reading): void {
  if (type === "fence" || type === "code_inline") {
    if (/\{[{%]|\[!code/.test(content)) reportFirst(IN_CODE, content, line, reading);
  } else if (type === "text" && (MAY_START_FOREIGN.test(content) || MAY_HOLD_FOREIGN.test(content))) {
    const startsLine = previous === undefined || previous.type === "softbreak";
    const isNamed =
      (startsLine && reportFirst(AT_LINE_START, content, line, reading)) ||
      reportFirst(IN_TEXT, content, line, reading);
    if (!isNamed) reportVariable(content, line, reading);
  }
}

/** For HTML from which the component tags have been taken. */
export function checkHtml(html: string, line: number, reading: Reading): void {
  const markup = html.replace(/<!--[^]*?-->|<(script|style)\b[^]*?<\/\1/gi, "");
  if (!reportFirst(IN_HTML, html, line, reading)) reportFirst(IN_MARKUP, markup, line, reading);
}

/** GitHub draws these fences. Call it only if nothing in the config can have done so. */
export function checkDrawnFence({ type, info, map }: Token, { file, report }: Reading): void {
  const language = type === "fence" ? info.trim() : "";
  if (language !== "mermaid" && language !== "math") return;
  const hint = "It is shown as code. `markdown.highlight` or a plugin can draw it, as can a script of the page.";
  report(
    findSpan(file, map![0], language),
    "markdown_foreign",
    language,
    language === "math" ? "maths" : "a diagram",
    hint,
  );
}

/** For a URL, decoded. */
export function checkUrl(url: string, line: number, reading: Reading): void {
  reportFirst(TEMPLATE_TAGS, url, line, reading);
}

/** A bare `{{ name }}` may well be meant as text, unless it names something of the page. */
function reportVariable(text: string, line: number, { file, frontMatter, report }: Reading): void {
  const [written, name = ""] = /\{\{\s*(\w+)\s*\}\}/.exec(text) ?? [];
  if (written === undefined || !(Object.hasOwn(frontMatter, name) || name === "content")) return;
  const [, what, hint] = TEMPLATE_TAGS.at(-1)!;
  report(findSpan(file, line, written), "markdown_foreign", written, what, hint);
}

function reportFirst(syntaxes: readonly Syntax[], text: string, line: number, { file, report }: Reading): boolean {
  for (const [pattern, what, hint] of syntaxes) {
    const written = pattern.exec(text)?.[0];
    if (written === undefined) continue;
    report(findSpan(file, line, written), "markdown_foreign", written, what, hint);
    return true;
  }
  return false;
}
