import { escape } from "../../../runtime/shared/escape.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { contains } from "../../syntax/nodes.ts";
import type { SiteConfig } from "../project/config/config.ts";
import { type ShellEdit, firstFrom } from "./edits.ts";
import type { ShellOutline } from "./tags.ts";

const PLACEHOLDERS = ["SPA_MOUNT_ID", "SPA_PAGE_TITLE", "SPA_OUTLET", "SPA_BOOTSTRAP"];
const PLACEHOLDER = /\{\{\s*(SPA_\w*)\s*\}\}/g;
const HOLD_NO_MARKUP = ["script", "style", "title", "textarea"];

/** Replaces the placeholders that stand for text, and escapes nothing. */
export function fillPlaceholders(text: string, config: SiteConfig): string {
  return text.replace(PLACEHOLDER, (written, name: string) => textOf(name, config) ?? written);
}

export function placeholderEdits(
  html: string,
  { tags, comments }: ShellOutline,
  config: SiteConfig,
  report: Report,
): ShellEdit[] {
  const edits: ShellEdit[] = [];
  const placed = new Set<string>();
  for (const { 0: written, 1: name = "", index: start } of html.matchAll(PLACEHOLDER)) {
    const span = { start, end: start + written.length };
    const comment = comments[firstFrom(comments, start) - 1];
    if (comment && contains(comment, span)) continue;
    let parent = tags[firstFrom(tags, start) - 1];
    while (parent && !contains(parent, span)) parent = parent.parent;
    const inContent = !parent || contains(parent.content, span);
    const text = textOf(name, config);
    if (!PLACEHOLDERS.includes(name)) {
      const hint = didYouMean(name, PLACEHOLDERS, `It has ${PLACEHOLDERS.join(", ")}.`);
      report(span, "shell_placeholder_unknown", name, hint);
    } else if (text !== undefined) {
      edits.push({
        ...span,
        part: parent?.name === "script" && inContent ? escapeInScript(text) : escapeInMarkup(text),
      });
    } else if (placed.has(name) || !inContent || HOLD_NO_MARKUP.includes(parent?.name ?? "")) {
      report(span, "shell_placeholder_misplaced", name);
    } else {
      placed.add(name);
      edits.push({ ...span, part: { kind: name === "SPA_OUTLET" ? "body" : "bootstrap" } });
    }
  }
  for (const { name, start, content } of tags) {
    const isRoot = name === "html" || name === "body";
    const found = isRoot ? /\{\{(?!\s*SPA_).*?\}\}/.exec(html.slice(start, content.start)) : null;
    if (found)
      report(
        { start: start + found.index, end: start + found.index + found[0].length },
        "shell_interpolation",
        found[0],
      );
  }
  return edits;
}

function textOf(name: string, { pageTitle, mountId }: SiteConfig): string | undefined {
  if (name === "SPA_PAGE_TITLE") return pageTitle;
  return name === "SPA_MOUNT_ID" ? mountId : undefined;
}

/** A placeholder may also stand in single quotes. */
function escapeInMarkup(text: string): string {
  return escape(text).replaceAll("'", "&#39;");
}

/** For the inside of a string, in JavaScript or JSON, whatever its quotes. */
function escapeInScript(text: string): string {
  return text.replace(
    /[\\"'`$<\0-\x1f]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
