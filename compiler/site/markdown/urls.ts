import { dirname, join, posix, relative } from "node:path";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { encodePath } from "../routes/page-path.ts";
import type { Site } from "../site.ts";
import { toPosix } from "../source/paths.ts";

/** `link`: it may name a page. `file`: it must name a file. */
export type UrlRewriter = (url: string, use: "link" | "file") => string;

/**
 * Makes every URL of a Markdown file root-relative, base included, so that it holds with or without a final slash,
 * and wherever else the page's HTML is shown.
 */
export function urlRewriter(site: Site, file: SourceFile, report: Report): UrlRewriter {
  const { base } = site.config;
  return (url, use) => {
    if (/^([a-z][a-z\d+.-]*:|\/\/|[#?]|$)/i.test(url)) return url;
    if (url.startsWith("/")) return base + url.slice(1);

    const written = /^[^#?]*/.exec(url)![0];
    const tail = url.slice(written.length);
    const path = decodeLeniently(written);
    const namesPage = use === "link" && /\.(md|lspa)$|(^|\/)[^.]*$|\.$/i.test(path);
    const asset = namesPage ? undefined : site.source.assetUrl(url.startsWith(".") ? url : `./${url}`, file.path);
    if (asset) return asset;
    if (use === "file") {
      const start = file.text.indexOf(path);
      report(start < 0 ? { start: 0, end: 0 } : { start, end: start + path.length }, "markdown_file_missing", path);
      return url;
    }

    const folder = toPosix(relative(join(site.source.root, "pages"), dirname(file.path)));
    const target = posix.join("/", folder, path).replace(/(\/index)?\.(md|lspa)$/i, "/");
    return base + encodePath(target.normalize().slice(1)) + tail;
  };
}

function decodeLeniently(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
