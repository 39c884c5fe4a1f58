// What every page needs, for a site without a shell and for a shell that leaves some of it out.
import { basename } from "node:path";
import { escape } from "../../../runtime/shared/escape.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { SiteConfig } from "../project/config/config.ts";
import { FILE_START } from "../project/locations.ts";
import { faviconOf } from "../project/copied.ts";
import type { SourceFolder } from "../project/folder.ts";
import { extensionOf } from "../project/paths.ts";
import type { ShellPart } from "../project/site.ts";
import type { ShellEdit } from "./edits.ts";
import { headKeyOf, type ShellOutline, type ShellTag } from "./tags.ts";

const CHARSET = '<meta charset="utf-8">';
const VIEWPORT = '<meta name="viewport" content="width=device-width,initial-scale=1">';
const HEAD_CONTENT = ["html", "head", "meta", "title", "link", "style", "script", "base", "noscript", "template"];

export function defaultShell(source: SourceFolder, config: SiteConfig): ShellPart[] {
  return [
    `<!doctype html><html lang="en"><head>${CHARSET}`,
    { kind: "default", key: "meta:name:viewport", html: VIEWPORT },
    defaultTitle(config),
    iconLink(source, config),
    { kind: "head" },
    `</head><body><div id="${escape(config.mountId)}">`,
    { kind: "body" },
    "</div>",
    { kind: "bootstrap" },
    "</body></html>",
  ];
}

function defaultTitle({ pageTitle }: SiteConfig): ShellPart {
  return { kind: "default", key: "title", html: `<title>${escape(pageTitle)}</title>` };
}

/** Browsers look for `/favicon.ico` by themselves, but not under a base, and take no SVG from there. */
function iconLink(source: SourceFolder, { base }: SiteConfig): string {
  const icon = faviconOf(source);
  if (icon === undefined || (base === "/" && extensionOf(icon) !== ".svg")) return "";
  return `<link rel="icon" href="${base}static/${basename(icon)}">`;
}

/** Pages are written in UTF-8, whatever the shell was saved in. */
export function charsetEdits({ name, attributes, start, end }: ShellTag): ShellEdit[] {
  const isContentType = attributes.get("http-equiv")?.value.toLowerCase() === "content-type";
  const declared = attributes.get(isContentType ? "content" : "charset")?.value;
  return name === "meta" && declared !== undefined && !/\butf-?8\b/i.test(declared)
    ? [{ start, end, part: CHARSET }]
    : [];
}

/** Inserts what every page needs and this shell leaves out. */
export function missingParts(
  file: SourceFile,
  { tags, afterDoctype }: ShellOutline,
  edits: readonly ShellEdit[],
  source: SourceFolder,
  config: SiteConfig,
  report: Report,
): ShellEdit[] {
  const at = (offset: number, part: ShellPart): ShellEdit => ({ start: offset, end: offset, part });
  const has = (kind: string): boolean => edits.some(({ part }) => typeof part !== "string" && part.kind === kind);
  const [html, head, body] = ["html", "head", "body"].map((name) => tags.find((tag) => tag.name === name));
  const hasAttribute = (tagName: string, name: string, value: RegExp): boolean =>
    tags.some((tag) => tag.name === tagName && value.test(tag.attributes.get(name)?.value ?? ""));
  const missing: ShellEdit[] = [];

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
    else report(FILE_START, "shell_outlet_missing");
  }
  if (!has("bootstrap")) missing.push(at((body ?? html)?.content.end ?? file.text.length, { kind: "bootstrap" }));
  return missing;
}
