import { closeSync, lstatSync, openSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { makeFolders } from "../../project/disk.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../../project/locations.ts";
import { errorCode, reasonOf } from "../../project/system-errors.ts";

/** The contents of files, by their paths from one folder. */
export type NewFiles = Readonly<Record<string, string | Uint8Array>>;

/** Writes all of the files or none, and never over one that exists. Gives their paths. Throws a `DiagnosticError`. */
export function writeNew(folder: string, files: NewFiles): string[] {
  const entries = Object.entries(files).map(([name, content]) => [join(folder, name), content] as const);
  const made: string[] = [];
  let current = folder;
  try {
    for (const [path] of entries) {
      if (lstatSync(path, { throwIfNoEntry: false }))
        throw new DiagnosticError(diagnose(fileAt(path), FILE_START, "scaffold_exists"));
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
    throw new DiagnosticError(diagnose(fileAt(current), FILE_START, "scaffold_unwritable", reasonOf(error)));
  }
  return entries.map(([path]) => path);
}
