import { closeSync, lstatSync, openSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { makeFolders } from "../../project/disk.ts";
import { errorCode, Fault, reasonOf, TOP, unread } from "../../project/fault.ts";

/** By their paths from one folder. */
export type NewFiles = Readonly<Record<string, string | Uint8Array>>;

/** Writes all of the files or none, and never over one that exists. Gives their paths. Throws a `Fault`. */
export function writeNew(folder: string, files: NewFiles): string[] {
  const entries = Object.entries(files).map(([name, content]) => [join(folder, name), content] as const);
  const made: string[] = [];
  let current = folder;
  try {
    for (const [path] of entries) {
      if (lstatSync(path, { throwIfNoEntry: false })) throw new Fault(diagnose(unread(path), TOP, "scaffold_exists"));
    }
    for (const [path, content] of entries) {
      current = path;
      const firstNewFolder = makeFolders(dirname(path));
      if (firstNewFolder !== undefined) made.push(firstNewFolder);
      // A full disk lets the file be made, and then not be filled.
      closeSync(openSync(path, "wx"));
      made.push(path);
      writeFileSync(path, content);
    }
  } catch (error) {
    for (const path of made) rmSync(path, { recursive: true, force: true });
    if (errorCode(error) === undefined) throw error;
    throw new Fault(diagnose(unread(current), TOP, "scaffold_unwritable", reasonOf(error)));
  }
  return entries.map(([path]) => path);
}
