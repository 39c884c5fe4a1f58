import { dirname, join, posix, relative } from "node:path";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { mentionOf } from "../project/fault.ts";
import { isFileRelative, underBase } from "../project/urls.ts";
import { encodePath } from "../project/page-path.ts";
import type { Site } from "../project/site.ts";
import { decodeLeniently, toPosix } from "../project/paths.ts";

/** `link`: it may name a page. `file`: it must name a file. */
export type UrlRewriter = (url: string, use: "link" | "file") => string;

/**
 * Makes every URL of a Markdown file root-relative, base included, so that it holds with or without a final slash,
 * and wherever else the page's HTML is shown.
 */
export function urlRewriter(site: Site, file: SourceFile, report: Report): UrlRewriter {
  const { base } = site.config;
  return (url, use) => {
    if (!isFileRelative(url)) return underBase(url, base);

    const written = /^[^#?]*/.exec(url)![0];
    const tail = url.slice(written.length);
    const path = decodeLeniently(written);
    const namesPage = use === "link" && /\.(md|lspa)$|(^|\/)[^.]*$|\.$/i.test(path);
    const asset = namesPage ? undefined : site.source.assetUrl(url.startsWith(".") ? url : `./${url}`, file.path);
    if (asset) return asset;
    if (use === "file") {
      report(mentionOf(file, path), "asset_not_found", path, site.source.similarAsset(url, file.path));
      return url;
    }

    const folder = toPosix(relative(join(site.source.root, "pages"), dirname(file.path)));
    const target = posix.join("/", folder, path).replace(/(\/index)?\.(md|lspa)$/i, "/");
    return base + encodePath(target.normalize().slice(1)) + tail;
  };
}
