import { mkdirSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { errorCode } from "./system-errors.ts";

/** Makes a folder and those above it. Gives the first that was new. */
export function makeFolders(path: string): string | undefined {
  try {
    return mkdirSync(path, { recursive: true });
  } catch (error) {
    if (errorCode(error) !== "ENOENT" || dirname(path) === path) throw error;
    // Node reports a full or read-only disk as ENOENT here. Making one folder at a time reveals the real error.
    const first = makeFolders(dirname(path));
    mkdirSync(path);
    return first ?? path;
  }
}

/** Every file and link below `folder`, as relative paths with `/`. Links are not followed. */
export function filesBelow(folder: string, prefix = ""): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesBelow(join(folder, entry.name), `${prefix}${entry.name}/`) : prefix + entry.name,
  );
}
