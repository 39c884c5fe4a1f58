import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Redirects } from "../../../runtime/host/redirects.ts";
import type { Pattern } from "../../../runtime/router/match.ts";
import { errorCode } from "../project/system-errors.ts";
import { MANIFEST } from "../project/manifest-name.ts";
import { decodeSource } from "../project/decode.ts";

export { MANIFEST };

/** Later versions may add keys, and keep the meaning of `files`. */
const VERSION = 1;

/** What `moonc serve` must know of a build, where it differs from the defaults. */
export interface ServedAt {
  readonly base?: string;
  readonly host?: string;
  readonly port?: number;
  readonly hasServer?: boolean;
  /** The routes that the browser renders, whose pages are no 404s. */
  readonly open?: readonly Pattern[];
  readonly redirects?: Redirects;
}

export interface Manifest {
  readonly files: readonly string[];
  readonly serve?: ServedAt | undefined;
}

export function formatManifest({ files, serve }: Manifest): string {
  return `${JSON.stringify({ version: VERSION, serve, files: files.toSorted() }, undefined, 1)}\n`;
}

/** Reads a folder's manifest. A missing one lists no files; a damaged one gives `undefined`. */
export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, MANIFEST);
  try {
    const file = decodeSource(path, readFileSync(path));
    if (!("text" in file)) return undefined;
    const manifest = JSON.parse(file.text) as Manifest;
    return Array.isArray(manifest.files) && manifest.files.every(staysInside) ? manifest : undefined;
  } catch (error) {
    return errorCode(error) === "ENOENT" ? { files: [] } : undefined;
  }
}

/** Whether a path with `/` between its parts names something below the folder that it starts from, on any system. */
export function staysInside(file: unknown): boolean {
  return typeof file === "string" && !/(?:^|[/\\])\.{0,2}(?:[/\\]|$)|\0/.test(file);
}
