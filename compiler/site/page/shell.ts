import { basename } from "node:path";
import { type Diagnostic, type Report, reportInto } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { SiteConfig } from "../config/config.ts";
import { TOP } from "../fault.ts";
import type { SourceFolder } from "../source/folder.ts";
import { extensionOf } from "../source/paths.ts";
import type { TemplatePart } from "../../../runtime/render/assemble.ts";
import { ShellLinker } from "./shell-links.ts";
import { outlineShell, type ShellOutline, type ShellTag } from "./shell-tags.ts";
import { escapeHtml } from "./urls.ts";

export const SHELL_FILE = "index.lspa";

export type ShellPart = TemplatePart | { readonly kind: "bootstrap" };

/** The HTML around every page. */
export interface Shell {
  readonly parts: readonly ShellPart[];
  /** The CSS that it brings to every page. */
  readonly styles: readonly SourceFile[];
  /** The files that it was made from. */
  readonly dependencies: readonly string[];
}

/** Puts a part in the place of a piece of the shell's text. */
export interface Edit extends Span {
  readonly part: ShellPart;
}

const PLACEHOLDERS = ["SPA_MOUNT_ID", "SPA_PAGE_TITLE", "SPA_OUTLET", "SPA_BOOTSTRAP"];
const PLACEHOLDER = /\{\{\s*(SPA_\w*)\s*\}\}/g;
const CHARSET = '<meta charset="utf-8">';
const VIEWPORT = '<meta name="viewport" content="width=device-width,initial-scale=1">';

export function readShell(source: SourceFolder, config: SiteConfig, diagnostics: Diagnostic[]): Shell {
  const path = source.pathOf(SHELL_FILE);
  const file = path === undefined ? undefined : source.read(path);
  if (!file) return { parts: defaultShell(source, config), styles: [], dependencies: [] };

  const outline = outlineShell(file.text);
  const report = reportInto(diagnostics, file);
  const fill = (text: string, escape = escapeHtml): string =>
    text.replace(PLACEHOLDER, (written, name) =>
      name === "SPA_PAGE_TITLE" ? escape(config.pageTitle) : name === "SPA_MOUNT_ID" ? escape(config.mountId) : written,
    );
  const linker = new ShellLinker(file, { source, base: config.base, diagnostics });
  const links = outline.tags.flatMap((tag) => linker.editsOf(tag, (text) => fill(text, String)));
  const inner = [...links, ...outline.tags.flatMap(charsetEdits), ...placeholderEdits(file, outline, fill, report)];
  const defaults = outline.tags.flatMap((tag): Edit[] => {
    const key = headKeyOf(tag);
    if (key === undefined) return [];
    const html = applyEdits(file.text, inner, tag)
      .filter((part) => typeof part === "string")
      .join("");
    return [{ start: tag.start, end: tag.end, part: { kind: "default", key, html } }];
  });
  const edits = [...defaults, ...inner];
  edits.push(...missingParts(file, outline, edits, source, config, report));
  const parts = applyEdits(file.text, edits, { start: 0, end: file.text.length });
  return { parts, styles: linker.styles, dependencies: [file.path, ...linker.styles.map((style) => style.path)] };
}

/** The favicon of `static/`, which also answers `/favicon.ico`. */
export function faviconOf(source: SourceFolder): string | undefined {
  return ["ico", "png", "svg", "gif", "jpg"].map((type) => source.pathOf(`static/favicon.${type}`)).find(Boolean);
}

function defaultShell(source: SourceFolder, config: SiteConfig): ShellPart[] {
  return [
    `<!doctype html><html lang="en"><head>${CHARSET}`,
    { kind: "default", key: "meta:name:viewport", html: VIEWPORT },
    defaultTitle(config),
    iconLink(source, config),
    { kind: "head" },
    `</head><body><div id="${escapeHtml(config.mountId)}">`,
    { kind: "body" },
    "</div>",
    { kind: "bootstrap" },
    "</body></html>",
  ];
}

function defaultTitle({ pageTitle }: SiteConfig): ShellPart {
  return { kind: "default", key: "title", html: `<title>${escapeHtml(pageTitle)}</title>` };
}

/** Browsers look for `/favicon.ico` by themselves, but not under a base, and take no SVG from there. */
function iconLink(source: SourceFolder, { base }: SiteConfig): string {
  const icon = faviconOf(source);
  if (icon === undefined || (base === "/" && extensionOf(icon) !== ".svg")) return "";
  return `<link rel="icon" href="${base}static/${basename(icon)}">`;
}

function headKeyOf({ name, attributes, inSvg }: ShellTag): string | undefined {
  if (name === "title" && !inSvg) return "title";
  const attribute = name === "meta" ? ["name", "property", "http-equiv"].find((key) => attributes.has(key)) : undefined;
  return attribute && `meta:${attribute}:${attributes.get(attribute)!.value}`;
}

/** Pages are written in UTF-8, whatever the shell was saved in. */
function charsetEdits({ name, attributes, start, end }: ShellTag): Edit[] {
  const isContentType = attributes.get("http-equiv")?.value.toLowerCase() === "content-type";
  const declared = attributes.get(isContentType ? "content" : "charset")?.value;
  return name === "meta" && declared !== undefined && !/\butf-?8\b/i.test(declared)
    ? [{ start, end, part: CHARSET }]
    : [];
}

function placeholderEdits(
  file: SourceFile,
  { tags, comments }: ShellOutline,
  fill: (text: string, escape?: (text: string) => string) => string,
  report: Report,
): Edit[] {
  const edits: Edit[] = [];
  const placed = new Set<string>();
  for (const { 0: written, 1: name = "", index: start } of file.text.matchAll(PLACEHOLDER)) {
    const span = { start, end: start + written.length };
    if (comments.some((comment) => covers(comment, span))) continue;
    const parent = tags.findLast((tag) => covers(tag, span));
    const inContent = !parent || covers(parent.content, span);
    if (!PLACEHOLDERS.includes(name)) {
      report(
        span,
        "shell_placeholder_unknown",
        name,
        didYouMean(name, PLACEHOLDERS, `It has ${PLACEHOLDERS.join(", ")}.`),
      );
    } else if (name === "SPA_MOUNT_ID" || name === "SPA_PAGE_TITLE") {
      edits.push({ ...span, part: fill(written, parent?.name === "script" && inContent ? escapeInScript : undefined) });
    } else if (
      placed.has(name) ||
      !inContent ||
      ["script", "style", "title", "textarea"].includes(parent?.name ?? "")
    ) {
      report(span, "shell_placeholder_misplaced", name);
    } else {
      placed.add(name);
      edits.push({ ...span, part: { kind: name === "SPA_OUTLET" ? "body" : "bootstrap" } });
    }
  }
  return edits;
}

/** For the inside of a string, in JavaScript or JSON, whatever its quotes. */
function escapeInScript(text: string): string {
  return text.replace(
    /[\\"'`$<\0-\x1f]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Inserts what every page needs and this shell leaves out. */
function missingParts(
  file: SourceFile,
  { tags, afterDoctype }: ShellOutline,
  edits: readonly Edit[],
  source: SourceFolder,
  config: SiteConfig,
  report: Report,
): Edit[] {
  const at = (offset: number, part: ShellPart): Edit => ({ start: offset, end: offset, part });
  const has = (kind: string): boolean => edits.some(({ part }) => typeof part !== "string" && part.kind === kind);
  const [html, head, body] = ["html", "head", "body"].map((name) => tags.find((tag) => tag.name === name));
  const hasAttribute = (tagName: string, name: string, value: RegExp): boolean =>
    tags.some((tag) => tag.name === tagName && value.test(tag.attributes.get(name)?.value ?? ""));
  const missing: Edit[] = [];

  const headStart = (head ?? html)?.content.start ?? afterDoctype;
  if (!hasAttribute("meta", "charset", /./) && !hasAttribute("meta", "http-equiv", /^content-type$/i)) {
    missing.push(at(headStart, CHARSET));
  }

  // A page's own tags go after the shell's, and so after all that a browser puts in the head without being told.
  const firstInBody = Math.min(
    tags.find((tag) => !HEAD_CONTENT.includes(tag.name))?.start ?? file.text.length,
    edits.find(({ part }) => typeof part !== "string" && part.kind === "body")?.start ?? file.text.length,
  );
  const headEnd = Math.max(headStart, Math.min(head?.content.end ?? Infinity, firstInBody));
  if (!tags.some((tag) => headKeyOf(tag) === "title")) missing.push(at(headEnd, defaultTitle(config)));
  if (!hasAttribute("link", "rel", /\bicon\b/i)) missing.push(at(headEnd, iconLink(source, config)));
  missing.push(at(headEnd, { kind: "head" }));

  // Comments do not start the body, so those that mark an island would be left outside it.
  const startsWithOutlet = edits.some(
    ({ start, part }) => start === firstInBody && typeof part !== "string" && part.kind === "body",
  );
  if (!body && startsWithOutlet) missing.push(at(firstInBody, "<body>"));

  if (!has("body")) {
    const isMount = (id = ""): boolean => id === config.mountId || id.includes("SPA_MOUNT_ID");
    const mount = tags.find((tag) => isMount(tag.attributes.get("id")?.value));
    if (mount) missing.push(at(mount.content.end, { kind: "body" }));
    else report(TOP, "shell_outlet_missing");
  }
  if (!has("bootstrap")) missing.push(at((body ?? html)?.content.end ?? file.text.length, { kind: "bootstrap" }));
  return missing;
}

const HEAD_CONTENT = ["html", "head", "meta", "title", "link", "style", "script", "base", "noscript", "template"];

function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Of two edits that overlap, the wider one counts. Insertions at one offset keep their order. */
function applyEdits(text: string, edits: readonly Edit[], range: Span): ShellPart[] {
  const width = ({ start, end }: Edit): number => (start === end ? Number.MAX_SAFE_INTEGER : end - start);
  const parts: ShellPart[] = [];
  let at = range.start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || width(b) - width(a))) {
    if (edit.start < at || edit.end > range.end) continue;
    parts.push(text.slice(at, edit.start), edit.part);
    at = edit.end;
  }
  return [...parts, text.slice(at, range.end)];
}
