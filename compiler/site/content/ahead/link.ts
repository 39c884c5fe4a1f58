import { escape } from "../../../../runtime/shared/escape.ts";
import type { SourceFile } from "../../../diagnostics/source.ts";
import type { Site } from "../../project/site.ts";
import { isFileRelative } from "../../project/urls.ts";
import type { Rendering } from "../rendering-cache.ts";
import { UrlRewriter } from "../urls.ts";
import { GAP, type Unlinked } from "./unlinked.ts";

/** Fills in the URLs. Gives `undefined` if one has a problem, or bears on more of the HTML than its gap. */
export function linkRendering(site: Site, file: SourceFile, unlinked: Unlinked): Rendering | undefined {
  let fits = true;
  const rewriter = new UrlRewriter(site, file, () => void (fits = false));
  const targets = unlinked.urls.map(([use, url, line, hasGap]) => {
    const target = rewriter[use](url, line);
    const isMissingFile = use === "file" && isFileRelative(url) && target === url;
    if (hasGap ? isMissingFile : target !== url) fits = false;
    return escape(target);
  });
  if (!fits) return undefined;
  const parts = unlinked.html.split(GAP);
  const html = parts.map((part, index) => (index % 2 === 0 ? part : targets[Number(part)])).join("");
  const { headings, title } = unlinked;
  return { html, headings, title, tags: [], urls: rewriter.urls, links: rewriter.links };
}
