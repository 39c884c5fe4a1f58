// Lets a build use the HTML that the last one made of a Markdown file.
import { contentHash } from "../project/bytes.ts";
import { requireLazily } from "../project/installation.ts";
import type { Site } from "../project/site.ts";
import { rendersWithOwnCode } from "./markdown/parse.ts";

/** These may be updated while moonc stays as it is. */
const PACKAGES = ["highlight.js", "markdown-it-footnote"];
const settingsHashes = new WeakMap<Site, string>();

/** The key of the rendering of a text with this hash; `undefined` if it is not to be cached. */
export function renderingKey(site: Site, textHash: string): string | undefined {
  if (!site.source.renderings || rendersWithOwnCode(site.config)) return undefined;
  if (!settingsHashes.has(site)) {
    const { components, mountId, images } = site.config;
    const versions = PACKAGES.map((name) => (requireLazily(`${name}/package.json`) as { version: string }).version);
    const settings = JSON.stringify([versions, Object.keys(components), mountId, images.markdown]);
    settingsHashes.set(site, contentHash(settings).slice(0, 12));
  }
  return settingsHashes.get(site)! + textHash;
}

export function isCached(site: Site, textHash: string): boolean {
  const key = renderingKey(site, textHash);
  return key !== undefined && site.source.renderings!.has(key);
}
