import { accessSync, constants, existsSync, lstatSync, rmdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { filesBelow, makeFolders } from "../project/disk.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { HASHED_FOLDER } from "../project/assets.ts";
import { isFolder, realPathOf } from "../project/listing.ts";
import { isInside } from "../project/paths.ts";
import type { FileClaims } from "./claims.ts";
import { formatManifest, MANIFEST, type ServedAt } from "./manifest.ts";
import { move, removeFile } from "./move.ts";

/** Files are named from the output folder, with `/` between their parts. */
export interface CommitOptions {
  /** Holds the files that are new or have changed. */
  readonly staging: string;
  readonly out: string;
  /** All files of the new output. */
  readonly files: FileClaims<unknown>;
  /** What earlier builds wrote. */
  readonly previous: ReadonlySet<string>;
  readonly serve?: ServedAt | undefined;
}

/**
 * Does all that can fail, without touching the output, and gives the function that brings the staged files in.
 * That moves assets, then pages, then deletes: wherever it is stopped, every page is whole and has its assets.
 */
export function commitOutput({ staging, out, files, previous, serve }: CommitOptions): () => void {
  const staged = existsSync(out) ? filesBelow(staging) : undefined;
  const current = files.files();
  writeFileSync(join(staging, MANIFEST), formatManifest({ files: current, serve }));
  if (!staged) return () => move(staging, out);

  const stale = [...previous].filter((file) => !files.has(file));
  const inTheWay = findObstacles(out, staged, new Set(stale));
  for (const folder of new Set(stale.map((file) => dirname(join(out, file))))) {
    if (isFolderOf(out, folder)) accessSync(folder, constants.W_OK);
  }
  const interim = join(staging, `${MANIFEST}.interim`);
  writeFileSync(interim, formatManifest({ files: current.concat(stale), serve }));

  return () => {
    // Whatever a killed build leaves, old or new, is on record for the next one to remove.
    move(interim, join(out, MANIFEST));
    removeFiles(out, inTheWay);
    const folders = new Set<string>();
    for (const file of staged.toSorted((a, b) => commitOrder(a) - commitOrder(b))) {
      const folder = dirname(join(out, file));
      if (!folders.has(folder)) makeFolders(folder);
      folders.add(folder);
      move(join(staging, file), join(out, file));
    }
    const gone = stale.filter((file) => !inTheWay.has(file) && !isRenamedInCaseOnly(out, file, files));
    removeFiles(
      out,
      gone.sort((a, b) => commitOrder(b) - commitOrder(a)),
    );
    move(join(staging, MANIFEST), join(out, MANIFEST));
  };
}

/** Assets come first and pages last, so that no page is out before what it refers to. */
function commitOrder(file: string): number {
  if (file.startsWith(`${HASHED_FOLDER}/`)) return 0;
  return file.endsWith(".html") ? 2 : 1;
}

/** The stale files that stand where a folder must go, or in a folder where a file must. Throws if others do. */
function findObstacles(out: string, staged: readonly string[], stale: ReadonlySet<string>): Set<string> {
  const obstacles = new Set<string>();
  const clear = (files: readonly string[], path: string, needed: "file" | "folder"): void => {
    if (!files.every((file) => stale.has(file)))
      throw new DiagnosticError(diagnose(fileAt(path), FILE_START, "output_obstructed", needed));
    for (const file of files) obstacles.add(file);
  };

  const folders = new Map<string, boolean>();
  const existsAsFolder = (folder: string): boolean => {
    let exists = folders.get(folder);
    if (exists === undefined) {
      const path = join(out, folder);
      const reachable = folder === "." || existsAsFolder(posix.dirname(folder));
      const stats = reachable ? statSync(path, { throwIfNoEntry: false }) : undefined;
      exists = stats?.isDirectory() ?? false;
      if (exists) accessSync(path, constants.W_OK);
      else if (stats) clear([folder], path, "folder");
      folders.set(folder, exists);
    }
    return exists;
  };

  for (const file of [MANIFEST, ...staged]) {
    const path = join(out, file);
    if (existsAsFolder(posix.dirname(file)) && lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      const files = filesBelow(path, `${file}/`);
      clear(files.length > 0 ? files : [file], path, "file");
    }
  }
  return obstacles;
}

/** Whether a stale name and a current one are the same file, as they are on a disk that ignores case. */
function isRenamedInCaseOnly(out: string, stale: string, files: FileClaims<unknown>): boolean {
  const current = files.spellingOf(stale);
  const inodeOf = (file: string): bigint | undefined =>
    lstatSync(join(out, file), { throwIfNoEntry: false, bigint: true })?.ino;
  return current !== undefined && inodeOf(stale) === inodeOf(current);
}

/** Whether `folder` is a folder inside `out`, once links are followed. */
function isFolderOf(out: string, folder: string): boolean {
  return isInside(realPathOf(folder), out) && isFolder(folder);
}

/** Removes files, and the folders that this leaves empty. It follows no link out of the output. */
function removeFiles(out: string, files: Iterable<string>): void {
  for (const file of files) {
    const path = join(out, file);
    const folder = dirname(path);
    if (!isFolderOf(out, folder) || lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) continue;
    removeFile(path);
    try {
      for (let empty = folder; empty !== out; empty = dirname(empty)) rmdirSync(empty);
    } catch {
      // The folder is not empty.
    }
  }
}
