// The files of `static/` and `public/`, which a build copies, and which are served from where they are.
import { stat } from "node:fs/promises";
import { basename, relative } from "node:path";
import { type FoundFile, isForbidden } from "../../../runtime/host/find-file.ts";
import { faviconOf } from "../project/copied.ts";
import type { SourceFolder } from "../project/folder.ts";
import { realPathOf } from "../project/listing.ts";
import { isJunkFile, toPosix } from "../project/paths.ts";

/** The copied file at a URL. `segments` are the decoded parts of its path after the base. */
export async function findCopiedFile(
  segments: readonly string[],
  source: SourceFolder,
): Promise<FoundFile | undefined> {
  if (segments.some((segment) => isJunkFile(segment) || isForbidden(segment))) return undefined;
  const name = segments.join("/");
  const inPublic = [name, `${name}/index.html`, `${name}.html`].map((candidate) => `public/${candidate}`);
  const candidates = segments[0] === "static" ? [name, ...inPublic] : inPublic;
  const found = candidates.map((candidate) => source.pathOf(candidate)).find(Boolean);
  const path = found ?? (name === "favicon.ico" ? faviconOf(source) : undefined);
  if (path === undefined) return undefined;
  // A build copies what a link leads to, wherever that is.
  const real = realPathOf(path);
  const stats = await stat(real).catch(() => undefined);
  return stats?.isFile() ? { path: real, name: basename(path), stats } : undefined;
}

/** The path of the URL at which a file of `static/` or `public/` is served. */
export function copiedUrl(path: string, source: SourceFolder, base: string): string {
  return base + toPosix(relative(source.root, path)).replace(/^public\//, "");
}
