// Makes every URL of a Markdown file root-relative, base included, so that it holds with or without a final slash,
// and wherever else the page's HTML is shown.
import { dirname, join, posix, relative } from "node:path";
import { isServerPath } from "../../analyze/module-kinds.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { addressUrl, encodePath } from "../project/page-path.ts";
import { decodeLeniently, toPosix } from "../project/paths.ts";
import type { Site } from "../project/site.ts";
import { isFileRelative, isRootRelative, splitUrl, underBase } from "../project/urls.ts";
import { findSpan } from "./markdown/positions.ts";
import { pageIndexOf } from "./page-index.ts";
import { PAGE_EXTENSION, PageFinder } from "./page-links.ts";
import type { RenderedUrl } from "./rendering.ts";

/** A link within the site, with what it takes to point at it later. */
export interface WrittenLink {
  /** As the page has it. */
  readonly href: string;
  readonly written: string;
  /** Of the block that holds it, from 0. */
  readonly line: number;
}

const NAMES_PAGE = /\.(?:md|markdown|mdx|lspa)$|(?:^|\/)[^.]*$|\.$/i;
const NAMES_SOURCE = /\.(?:md|markdown|mdx|lspa)$/i;

export class UrlRewriter {
  readonly links: WrittenLink[] = [];
  /** All that it was asked, in order. */
  readonly urls: RenderedUrl[] = [];
  readonly #site: Site;
  readonly #file: SourceFile;
  readonly #report: Report;

  constructor(site: Site, file: SourceFile, report: Report) {
    this.#site = site;
    this.#file = file;
    this.#report = report;
  }

  /** For a URL that must name a file. */
  file(url: string, line: number): string {
    const href = this.#fileUrl(url, line);
    this.urls.push(["file", url, line, href]);
    return href;
  }

  /** For a URL that may name a page. */
  link(url: string, line: number): string {
    const isOurs = isRootRelative(url) || isFileRelative(url);
    const href = isOurs ? this.#linkWithinSite(url) : url;
    if (isOurs || url.startsWith("#")) this.links.push({ href, written: url, line });
    this.urls.push(["link", url, line, href]);
    return href;
  }

  #fileUrl(url: string, line: number): string {
    if (isRootRelative(url)) {
      const href = this.#deployedFile(url) ?? underBase(url, this.#site.config.base);
      // An endpoint may make it, so it is checked as a link is, once all of the output is known.
      this.links.push({ href, written: url, line });
      return href;
    }
    if (!isFileRelative(url)) return url;
    const copy = this.#copy(url) ?? this.#deployedFile(url);
    // Another generator's tag in a URL has its own warning.
    if (copy !== undefined || /\{[{%]/.test(decodeLeniently(url))) return copy ?? url;
    const path = decodeLeniently(splitUrl(url)[0]);
    const similar = this.#site.source.similarAsset(url, this.#file.path);
    this.#report(findSpan(this.#file, line, url), "asset_not_found", path, similar);
    return url;
  }

  #linkWithinSite(url: string): string {
    const { source, config } = this.#site;
    const from = this.#file.path;
    const [written, tail] = splitUrl(url);
    const pages = PageFinder.of(pageIndexOf(this.#site));
    let path = decodeLeniently(written);

    if (isRootRelative(url)) {
      if (pages.at(path) !== undefined) return underBase(url, config.base);
      const isRight = source.has(`public${path}`) || path.startsWith("/static/");
      const page = isRight ? undefined : pages.find(path, from);
      return page
        ? addressUrl(page.address, config.base) + tail
        : (this.#deployedFile(url) ?? underBase(url, config.base));
    }

    // Zola writes `@/` for the root of the content.
    const root = path.startsWith("@/") ? pages.rootOf(from) : undefined;
    if (root !== undefined) path = toPosix(relative(dirname(from), join(root, path.slice(2))));
    const copy = NAMES_PAGE.test(path) ? undefined : this.#copy(url);
    if (copy !== undefined) return copy;
    const page = pages.find(path, from);
    if (page) return addressUrl(page.address, config.base) + tail;

    const deployed = this.#deployedFile(url);
    if (deployed !== undefined) return deployed;

    // It may still be a page with params, or a file of `public/`.
    const folder = pages.folderOf(from) ?? toPosix(relative(join(source.root, "pages"), dirname(from)));
    const target = posix.join("/", folder, path);
    const address = NAMES_SOURCE.test(target) ? target.replace(/(?:\/index)?\.\w+$/i, "/") : target;
    return config.base + encodePath(address.normalize().slice(1)) + tail;
  }

  /** Generators that leave URLs alone have them name a file by where it is deployed: in `public/`, or beside a page. */
  #deployedFile(url: string): string | undefined {
    const { source, config } = this.#site;
    const from = this.#file.path;
    const [written, tail] = splitUrl(url);
    const pages = PageFinder.of(pageIndexOf(this.#site));
    const path = pages.deployedPath(decodeLeniently(written), from);
    if (path === undefined || NAMES_PAGE.test(path)) return undefined;
    if (source.has(`public${path}`) || (path.startsWith("/static/") && source.has(path.slice(1)))) {
      return underBase(isRootRelative(url) ? url : encodePath(path) + tail, config.base);
    }
    if (PAGE_EXTENSION.test(path)) return undefined;
    for (const file of pages.sourcesOf(path, from)) {
      const copy = this.#copy(encodePath(toPosix(relative(dirname(from), file))));
      if (copy !== undefined) return copy + tail;
    }
    return undefined;
  }

  #copy(url: string): string | undefined {
    if (isServerPath(decodeLeniently(url.replace(/[?#].*/s, "")))) return undefined;
    return this.#site.source.assetUrl(url.startsWith(".") ? url : `./${url}`, this.#file.path);
  }
}
