import { join, relative } from "node:path";
import { extensionOf, toPosix } from "../project/paths.ts";
import type { Site } from "../project/site.ts";

/** The files in `pages/` with one of these extensions, each with the folders that lead to it. */
export function pageFiles(
  site: Site,
  extensions: readonly string[],
): { path: string; folders: string[]; stem: string }[] {
  const pagesFolder = join(site.source.root, "pages");
  return site.source.files("pages").flatMap((path) => {
    const extension = extensionOf(path);
    if (!extensions.includes(extension)) return [];
    const folders = toPosix(relative(pagesFolder, path)).normalize().split("/");
    return [{ path, stem: folders.pop()!.slice(0, -extension.length), folders }];
  });
}
