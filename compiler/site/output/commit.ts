import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, posix } from "node:path";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { Fault, TOP, unread } from "../fault.ts";
import { HASHED_FOLDER } from "../source/assets.ts";
import { realPathOf } from "../source/listing.ts";
import { isInside, toPosix } from "../source/paths.ts";
import { foldedName, formatManifest, MANIFEST, type ServedAt } from "./manifest.ts";

/** Files are named from the output folder, with `/` between their parts. */
export interface Move {
  readonly staging: string;
  readonly out: string;
  /** The files that are new or have changed. */
  readonly staged: readonly string[];
  /** All files of the new output. */
  readonly files: ReadonlySet<string>;
  /** What earlier builds wrote. */
  readonly previous: ReadonlySet<string>;
  readonly serve?: ServedAt | undefined;
}

/**
 * Does all that can fail, without touching the output, and gives the function that brings the staged files in.
 * That moves assets, then pages, then deletes: wherever it is stopped, every page is whole and has its assets.
 */
export function commitOutput(move: Move): () => void {
  const { staging, out, staged, files, previous, serve } = move;
  writeFileSync(join(staging, MANIFEST), formatManifest(files, serve));
  if (!existsSync(out)) return () => renameSync(staging, out);

  const stale = [...previous].filter((file) => !files.has(file));
  const inTheWay = findObstacles(move, new Set(stale));
  const interim = join(staging, `${MANIFEST}.interim`);
  writeFileSync(interim, formatManifest(new Set([...previous, ...files]), serve));

  return () => {
    // Whatever a killed build leaves, old or new, is on record for the next one to remove.
    renameSync(interim, join(out, MANIFEST));
    removeFiles(out, inTheWay);
    const folders = new Set<string>();
    for (const file of staged.toSorted((a, b) => turnOf(a) - turnOf(b))) {
      const folder = dirname(join(out, file));
      if (!folders.has(folder)) mkdirSync(folder, { recursive: true });
      folders.add(folder);
      renameSync(join(staging, file), join(out, file));
    }
    const renamed = renamedInCaseOnly(out, stale, files);
    const gone = stale.filter((file) => !renamed.has(file) && !inTheWay.includes(file));
    removeFiles(
      out,
      gone.sort((a, b) => turnOf(b) - turnOf(a)),
    );
    renameSync(join(staging, MANIFEST), join(out, MANIFEST));
  };
}

/** What others refer to comes first. */
function turnOf(file: string): number {
  return file.startsWith(`${HASHED_FOLDER}/`) ? 0 : file.endsWith(".html") ? 2 : 1;
}

/** The stale files that stand where a folder must go, or in a folder where a file must. Throws if others do. */
function findObstacles({ out, staged }: Move, stale: ReadonlySet<string>): string[] {
  const obstacles: string[] = [];
  const clear = (files: readonly string[], path: string, needed: "file" | "folder"): void => {
    if (!files.every((file) => stale.has(file)))
      throw new Fault(diagnose(unread(path), TOP, "output_obstructed", needed));
    obstacles.push(...files);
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
      const inside = readdirSync(path, { recursive: true, encoding: "utf8" });
      const files = inside.filter((name) => !lstatSync(join(path, name)).isDirectory());
      clear(files.length > 0 ? files.map((name) => `${file}/${toPosix(name)}`) : [file], path, "file");
    }
  }
  return obstacles;
}

/** On a disk that ignores case, the old name of such a file leads to the new one. */
function renamedInCaseOnly(out: string, stale: readonly string[], files: ReadonlySet<string>): Set<string> {
  if (stale.length === 0) return new Set();
  const current = new Map([...files].map((file) => [foldedName(file), file]));
  const inodeOf = (file: string): bigint | undefined =>
    lstatSync(join(out, file), { throwIfNoEntry: false, bigint: true })?.ino;
  return new Set(
    stale.filter((file) => current.has(foldedName(file)) && inodeOf(file) === inodeOf(current.get(foldedName(file))!)),
  );
}

/** Also removes the folders that this leaves empty. It follows no link out of the output. */
function removeFiles(out: string, files: readonly string[]): void {
  for (const file of files) {
    const path = join(out, file);
    const folder = dirname(path);
    if (!isInside(realPathOf(folder), out) || !existsSync(folder) || !statSync(folder).isDirectory()) continue;
    if (lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) continue;
    rmSync(path, { force: true });
    try {
      for (let empty = folder; empty !== out; empty = dirname(empty)) rmdirSync(empty);
    } catch {
      // It holds something else.
    }
  }
}
