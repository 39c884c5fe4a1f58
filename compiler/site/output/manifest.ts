import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Pattern } from "../../../runtime/router/match.ts";
import { errorCode } from "../fault.ts";

/** Lists the files that builds have written to a folder: the only ones that a build may remove. */
export const MANIFEST = ".moonc-manifest.json";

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
}

export function formatManifest(files: Iterable<string>, serve?: ServedAt): string {
  return `${JSON.stringify({ version: VERSION, serve, files: [...files].sort() }, undefined, 1)}\n`;
}

/** Empty if there is no manifest; `undefined` if it is damaged. */
export function readManifest(folder: string): string[] | undefined {
  try {
    const { files } = JSON.parse(readFileSync(join(folder, MANIFEST), "utf8").trimStart()) as { files: unknown };
    return Array.isArray(files) && files.every(staysInside) ? (files as string[]) : undefined;
  } catch (error) {
    return errorCode(error) === "ENOENT" ? [] : undefined;
  }
}

/** Whether a path with `/` between its parts names something below the folder that it starts from, on any system. */
export function staysInside(file: unknown): boolean {
  return typeof file === "string" && !/(?:^|[/\\])\.{0,2}(?:[/\\]|$)|\0/.test(file);
}

/** The name by which a disk that ignores case and the form of accents knows a file. */
export function foldedName(file: string): string {
  return file.normalize().toLowerCase();
}
