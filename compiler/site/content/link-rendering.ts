import { escape } from "../../../runtime/shared/escape.ts";
import { fileAt } from "../project/locations.ts";
import type { Site } from "../project/site.ts";
import { isFileRelative } from "../project/urls.ts";
import { GAP, type Rendering, unpackRendering } from "./rendering.ts";
import { UrlRewriter, type WrittenLink } from "./urls.ts";

/** It has no gaps. */
export interface LinkedRendering extends Omit<Rendering, "urls"> {
  readonly links: readonly WrittenLink[];
}

/**
 * Finds where each URL leads, which also copies the file that it names. Gives `undefined` if one has a problem, or bears
 * on more of the HTML than a gap.
 */
export function linkRendering(site: Site, path: string, packed: string): LinkedRendering | undefined {
  const { html, headings, title, tags, urls } = unpackRendering(packed);
  let fits = true;
  let hasGaps = false;
  const rewriter = new UrlRewriter(site, fileAt(path), () => void (fits = false));
  const targets = urls.map(([use, url, line, written]) => {
    const target = rewriter[use](url, line);
    const isMissingFile = use === "file" && isFileRelative(url) && target === url;
    if (written === undefined ? isMissingFile : target !== written) fits = false;
    hasGaps ||= written === undefined;
    return target;
  });
  return fits
    ? { html: hasGaps ? fillGaps(html, targets) : html, headings, title, tags, links: rewriter.links }
    : undefined;
}

function fillGaps(html: string, targets: readonly string[]): string {
  const parts = html.split(GAP);
  for (let index = 1; index < parts.length; index += 2) parts[index] = escape(targets[Number(parts[index])]);
  return parts.join("");
}
