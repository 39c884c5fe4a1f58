import type { Stats } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { join, sep } from "node:path";

export interface FoundFile {
  readonly path: string;
  /** From the folder, with `/` between its parts. */
  readonly name: string;
  readonly stats: Stats;
}

/** The file at these decoded segments of a URL's path. Never one outside the folder. */
export async function findFile(folder: string, segments: readonly string[]): Promise<FoundFile | undefined> {
  if (segments.some(isForbidden)) return undefined;
  try {
    const [root, path] = await Promise.all([realpath(folder), realpath(join(folder, ...segments))]);
    const stats = path.startsWith(root + sep) ? await stat(path) : undefined;
    return stats?.isFile() ? { path, name: segments.join("/"), stats } : undefined;
  } catch {
    return undefined;
  }
}

/** A segment that leads elsewhere on some system, or a hidden file such as the build's manifest. */
export function isForbidden(segment: string): boolean {
  return /[/\\\0]|^[. ]+$/.test(segment) || (segment.startsWith(".") && segment !== ".well-known");
}
