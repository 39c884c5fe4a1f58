// The config's keys for Markdown, images and redirects.
import { resolve } from "node:path";
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { isFolder } from "../listing.ts";
import { readAddress } from "../page-path.ts";
import type { SiteConfig } from "./config.ts";

export type ImageFormat = "avif" | "webp";

// oxlint-disable-next-line typescript/no-explicit-any -- Each plugin is typed against its own copy of markdown-it.
type PluginFunction = (markdown: any, ...options: any[]) => unknown;

/** A plugin of markdown-it, alone or with its options. */
export type MarkdownPlugin = PluginFunction | readonly [PluginFunction, ...unknown[]];

/** Returns HTML: a whole `<pre>`, or the content of `<code>`. If it returns nothing, highlight.js does the block. */
export type Highlighter = (code: string, language: string) => Promise<string | undefined> | string | undefined;

export interface MarkdownFile {
  /** Its path in `pages/`, with the extension: `posts/hello.md`. */
  readonly file: string;
  // oxlint-disable-next-line typescript/no-explicit-any -- The author knows the keys, and should need no casts for them.
  readonly frontMatter: Readonly<Record<string, any>>;
}

export interface MarkdownConfig {
  readonly plugins: readonly MarkdownPlugin[];
  readonly highlight?: Highlighter | undefined;
  /** Returns a page's address, or nothing to keep the one that its file's path gives. */
  readonly url?: ((page: MarkdownFile) => string | undefined) | undefined;
}

export interface ImagesConfig {
  /** Whether the images in Markdown get smaller files too. */
  readonly markdown: boolean;
  readonly formats: readonly ImageFormat[];
}

export interface WrittenContentConfig {
  /** A path in `pages/` → the folder that is served there. */
  readonly content?: Record<string, string>;
  /** An old address → the new one. */
  readonly redirects?: Record<string, string>;
  readonly markdown?: Partial<MarkdownConfig>;
  readonly images?: Partial<ImagesConfig>;
}

export interface ContentFolder {
  /** The segments of the path in `pages/` at which it is served. */
  readonly at: readonly string[];
  /** Absolute. */
  readonly folder: string;
}

export interface ContentConfig {
  readonly content: readonly ContentFolder[];
  readonly redirects: Readonly<Record<string, string>>;
  readonly markdown: MarkdownConfig;
  readonly images: ImagesConfig;
}

export function readContentConfig(
  written: WrittenContentConfig,
  root: string,
  locate: SiteConfig["locate"],
  diagnostics: Diagnostic[],
): ContentConfig {
  const content = Object.entries(written.content ?? {}).flatMap(([path, given]) => {
    const { file, span } = locate(["content", path]);
    const address = readAddress(path);
    const folder = resolve(root, given);
    if (typeof address === "string") {
      diagnostics.push(diagnose(file, span, "page_address_invalid", "`content`", JSON.stringify(path), address));
    } else if (!isFolder(folder)) diagnostics.push(diagnose(file, span, "content_folder_missing", given));
    else return { at: address.path.split("/").filter(Boolean), folder };
    return [];
  });
  return {
    content,
    redirects: written.redirects ?? {},
    markdown: { ...written.markdown, plugins: written.markdown?.plugins ?? [] },
    images: { markdown: written.images?.markdown ?? false, formats: written.images?.formats ?? ["webp"] },
  };
}
