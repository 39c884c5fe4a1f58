import { mkdirSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { errorCode } from "./system-errors.ts";

/** Makes a folder and those above it. Gives the first that was new. */
export function makeFolders(path: string): string | undefined {
  try {
    return mkdirSync(path, { recursive: true });
  } catch (error) {
    if (errorCode(error) !== "ENOENT" || dirname(path) === path) throw error;
    // That is all that Node says of a full or read-only disk. Making one folder at a time brings out the cause.
    const first = makeFolders(dirname(path));
    mkdirSync(path);
    return first ?? path;
  }
}

/** All but folders, named from `folder` with `/` between their parts. Links are not followed. */
export function filesBelow(folder: string, prefix = ""): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesBelow(join(folder, entry.name), `${prefix}${entry.name}/`) : prefix + entry.name,
  );
}
