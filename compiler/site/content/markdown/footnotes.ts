// Footnotes, by markdown-it-footnote.
import type { Env, MarkdownIt } from "markdown-it";
import { requireLazily } from "../../project/installation.ts";
import { findSpan } from "./positions.ts";
import type { Reading } from "./reading.ts";

/** What the plugin keeps in `env`. A label has a colon before it, and the index -1 until something refers to it. */
interface Footnotes {
  readonly refs?: Readonly<Record<string, number>>;
  readonly list?: readonly unknown[];
}

export function footnotes(markdown: MarkdownIt): void {
  // The site has brought its own.
  if (markdown.renderer.rules.footnote_ref) return;
  markdown.use(requireLazily("markdown-it-footnote") as (markdown: MarkdownIt) => void);
  // GitHub has no `^[inline notes]`, and they would swallow a pattern such as ^[a-z].
  markdown.inline.ruler.disable("footnote_inline");
}

/** The ids that headings must not take. */
export function footnoteIds(env: Env): string[] {
  return ((env.footnotes as Footnotes | undefined)?.list ?? []).flatMap((_, index) => [
    `fn${index + 1}`,
    `fnref${index + 1}`,
  ]);
}

export function reportUnusedFootnotes(env: Env, { file, report }: Reading): void {
  for (const [key, index] of Object.entries((env.footnotes as Footnotes | undefined)?.refs ?? {})) {
    const label = `[^${key.slice(1)}]`;
    if (index < 0) report(findSpan(file, 0, `${label}:`), "footnote_unused", label);
  }
}
