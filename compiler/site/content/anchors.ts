import type { Token } from "markdown-it";
import type { Heading } from "../../../runtime/pages/types.ts";

/** Gives each heading an id, as GitHub would spell it, and lists them. */
export function anchorHeadings(tokens: readonly Token[], takenIds: readonly string[]): Heading[] {
  const headings: Heading[] = [];
  const taken = new Set(takenIds);
  const repeats = new Map<string, number>();
  for (const [index, token] of tokens.entries()) {
    if (token.type !== "heading_open") continue;
    const text = plainText(tokens[index + 1]!);
    const slug = slugOf(text);
    let id = slug;
    let repeat = repeats.get(slug) ?? 0;
    while (taken.has(id)) id = `${slug}-${++repeat}`;
    repeats.set(slug, repeat);
    taken.add(id);
    token.attrSet("id", id);
    headings.push({ depth: Number(token.tag.slice(1)), id, text });
  }
  return headings;
}

function plainText({ children }: Token): string {
  return (children ?? [])
    .map(({ type, content }) => (type === "text" || type === "code_inline" ? content : type === "softbreak" ? " " : ""))
    .join("")
    .trim();
}

function slugOf(text: string): string {
  const kept = text.toLowerCase().replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "");
  return kept.replace(/\s/g, "-") || "section";
}
