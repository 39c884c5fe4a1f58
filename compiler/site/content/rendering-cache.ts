// Lets a build use the HTML that the last one made of a Markdown file.
import type { Heading } from "../../../runtime/pages/types.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { contentHash } from "../project/bytes.ts";
import { requireLazily } from "../project/installation.ts";
import type { Site } from "../project/site.ts";
import type { ComponentTag } from "./markdown/component-tags.ts";
import { type RewrittenUrl, UrlRewriter, type WrittenLink } from "./urls.ts";

/** What comes of a file's text and of where its URLs lead. Its images are not completed yet. */
export interface Rendering {
  readonly html: string;
  readonly headings: readonly Heading[];
  readonly title: string | undefined;
  readonly tags: readonly ComponentTag[];
  readonly urls: readonly RewrittenUrl[];
  readonly links: readonly WrittenLink[];
}

type Stored = Omit<Rendering, "html" | "links">;

/** These may be updated while moonc stays as it is. */
const PACKAGES = ["highlight.js", "markdown-it-footnote"];
const settingsHashes = new WeakMap<Site, string>();

/** `undefined` without a cache, and where the config's own code takes part, since that may give something else each time. */
export function renderingKey(site: Site, file: SourceFile): string | undefined {
  const { markdown, components, mountId, images } = site.config;
  if (!site.source.renderings || markdown.plugins.length > 0 || markdown.highlight) return undefined;
  if (!settingsHashes.has(site)) {
    const versions = PACKAGES.map((name) => (requireLazily(`${name}/package.json`) as { version: string }).version);
    const settings = JSON.stringify([versions, Object.keys(components), mountId, images.markdown]);
    settingsHashes.set(site, contentHash(settings).slice(0, 12));
  }
  return settingsHashes.get(site)! + contentHash(file.text);
}

/** Only a rendering without warnings may be stored, since they are not. */
export function storeRendering(site: Site, key: string, { html, headings, title, tags, urls }: Rendering): void {
  const stored: Stored = { headings, title, tags, urls };
  site.source.renderings?.add(key, `${JSON.stringify(stored)}\n${html}`);
}

/** Each URL is rewritten again, which also copies the file that it names. It must come out as before. */
export function storedRendering(site: Site, key: string, file: SourceFile): Rendering | undefined {
  return site.source.renderings?.reuse(key, (text) => {
    const lineEnd = text.indexOf("\n");
    const { headings, title, tags, urls } = JSON.parse(text.slice(0, lineEnd)) as Stored;
    let hasReported = false;
    const rewriter = new UrlRewriter(site, file, () => void (hasReported = true));
    const isCurrent = urls.every(([use, url, line, rewritten]) => rewriter[use](url, line) === rewritten);
    if (!isCurrent || hasReported) return undefined;
    return { html: text.slice(lineEnd + 1), headings, title, tags, urls, links: rewriter.links };
  });
}
