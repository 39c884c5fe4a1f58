import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.ts";
import type { SiteConfig } from "../project/config/config.ts";
import type { SourceFolder } from "../project/folder.ts";
import type { Shell } from "../project/site.ts";
import { charsetEdits, defaultShell, missingParts } from "./defaults.ts";
import { applyEdits, type ShellEdit, inOrder } from "./edits.ts";
import { ShellLinker } from "./links.ts";
import { fillPlaceholders, placeholderEdits } from "./placeholders.ts";
import { headKeyOf, outlineShell } from "./tags.ts";

export const SHELL_FILE = "index.lspa";

export function readShell(source: SourceFolder, config: SiteConfig, diagnostics: Diagnostic[]): Shell {
  const path = source.pathOf(SHELL_FILE);
  const file = path === undefined ? undefined : source.read(path);
  if (!file) return { parts: defaultShell(source, config), styles: [] };

  const outline = outlineShell(file.text);
  const report = reportInto(diagnostics, file);
  const linker = new ShellLinker(file, { source, base: config.base, diagnostics }, config.site);
  const links = outline.tags.flatMap((tag) => linker.editsOf(tag, (text) => fillPlaceholders(text, config)));
  const inner = inOrder([
    ...links,
    ...outline.tags.flatMap(charsetEdits),
    ...placeholderEdits(file.text, outline, config, report),
  ]);
  const defaults = outline.tags.flatMap((tag): ShellEdit[] => {
    const key = headKeyOf(tag);
    if (key === undefined) return [];
    const html = applyEdits(file.text, inner, tag)
      .filter((part) => typeof part === "string")
      .join("");
    return [{ start: tag.start, end: tag.end, part: { kind: "default", key, html } }];
  });
  const edits = [...defaults, ...inner];
  edits.push(...missingParts(file, outline, edits, source, config, report));
  const parts = applyEdits(file.text, inOrder(edits), { start: 0, end: file.text.length });
  return { parts, styles: linker.styles };
}
