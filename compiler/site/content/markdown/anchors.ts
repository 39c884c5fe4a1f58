// The ids of headings.
import { decodeHTML } from "entities";
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import type { Heading } from "../../../../runtime/pages/types.ts";

/** `{#id}`, with classes if need be; kramdown's `{: #id}`; and the comment that MDX has for it. */
const WRITTEN_ID = /(?<!\\)\{(?::|\/\*)?[ \t]*#([^\s{}]+?)((?:[ \t]+\.[\w-]+)*)[ \t]*(?:\*\/)?\}$/;

/** The last two come from plugins. */
const TEXT_TOKENS = new Set(["text", "code_inline", "emoji", "math_inline"]);

export function writtenIds(markdown: MarkdownIt): void {
  markdown.core.ruler.before("inline", "written_ids", ({ tokens }: StateCore) => {
    for (const index of headingStarts(tokens)) {
      const heading = tokens[index]!;
      const text = tokens[index + 1]!;
      const match = text.content.endsWith("}") ? WRITTEN_ID.exec(text.content) : null;
      if (!match) continue;
      text.content = text.content.slice(0, match.index).trimEnd();
      heading.attrSet("id", match[1]!);
      if (match[2]) heading.attrSet("class", match[2].trim().replaceAll(".", ""));
    }
  });
}

/** Gives each heading without an id one, as GitHub would spell it, and lists them all. */
export function anchorHeadings(tokens: readonly Token[], takenIds: readonly string[]): Heading[] {
  const starts = headingStarts(tokens);
  const taken = new Set([...takenIds, ...starts.flatMap((index) => tokens[index]!.attrGet("id") ?? [])]);
  const repeats = new Map<string, number>();
  const freeId = (slug: string): string => {
    let id = slug;
    let repeat = repeats.get(slug) ?? 0;
    while (taken.has(id)) id = `${slug}-${++repeat}`;
    repeats.set(slug, repeat);
    taken.add(id);
    return id;
  };
  return starts.map((index) => {
    const heading = tokens[index]!;
    const text = plainText(tokens[index + 1]!);
    const id = String(heading.attrGet("id") ?? freeId(slugOf(text)));
    heading.attrSet("id", id);
    return { depth: Number(heading.tag.slice(1)), id, text };
  });
}

/** The text of the first heading. A README often has it in HTML, to centre it. */
export function titleOf(tokens: readonly Token[]): string | undefined {
  for (const [index, { type, content }] of tokens.entries()) {
    const written = type === "html_block" ? /<h1\b[^>]*>([^]*?)<\/h1>/i.exec(content)?.[1] : undefined;
    const text = type === "heading_open" ? plainText(tokens[index + 1]!) : written && textOfHtml(written);
    if (text) return text;
  }
  return undefined;
}

function headingStarts(tokens: readonly Token[]): number[] {
  const starts: number[] = [];
  for (let index = 0; index < tokens.length; index++) if (tokens[index]!.type === "heading_open") starts.push(index);
  return starts;
}

function textOfHtml(html: string): string {
  return decodeHTML(html.replace(/<[^>]*>|\0/g, ""))
    .replace(/\s+/g, " ")
    .trim();
}

function plainText({ children }: Token): string {
  return (children ?? [])
    .map(({ type, content }) => (TEXT_TOKENS.has(type) ? content : type === "softbreak" ? " " : ""))
    .join("")
    .trim();
}

function slugOf(text: string): string {
  const kept = text.toLowerCase().replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "");
  return kept.replace(/\s/g, "-") || "section";
}
