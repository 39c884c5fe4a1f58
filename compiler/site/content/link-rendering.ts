import { escape } from "../../../runtime/shared/escape.ts";
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { Site } from "../project/site.ts";
import { isFileRelative } from "../project/urls.ts";
import { GAP, type Rendering, unpackRendering } from "./rendering.ts";
import { UrlRewriter, type WrittenLink } from "./urls.ts";

/** It has no gaps. */
export interface LinkedRendering extends Omit<Rendering, "urls"> {
  /** With those of its URLs. */
  readonly problems: readonly Diagnostic[];
  readonly links: readonly WrittenLink[];
}

/**
 * Finds where each URL leads, which also copies the file that it names. Gives `undefined` if one bears on more of the
 * HTML than a gap. The file's text is used only to place a problem.
 */
export function linkRendering(site: Site, file: SourceFile, packed: string): LinkedRendering | undefined {
  const { html, headings, title, tags, urls, problems: ofText } = unpackRendering(packed);
  const problems = ofText.map((problem) => ({ ...problem, file }));
  let fits = true;
  let hasGaps = false;
  const rewriter = new UrlRewriter(site, file, reportInto(problems, file));
  const targets = urls.map(([use, url, line, written]) => {
    const target = rewriter[use](url, line);
    const isMissingFile = use === "file" && isFileRelative(url) && target === url;
    if (written === undefined ? isMissingFile : target !== written) fits = false;
    hasGaps ||= written === undefined;
    return target;
  });
  return fits
    ? { html: hasGaps ? fillGaps(html, targets) : html, headings, title, tags, problems, links: rewriter.links }
    : undefined;
}

function fillGaps(html: string, targets: readonly string[]): string {
  const parts = html.split(GAP);
  for (let index = 1; index < parts.length; index += 2) parts[index] = escape(targets[Number(parts[index])]);
  return parts.join("");
}
