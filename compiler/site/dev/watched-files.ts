// Decides which files the development server watches.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { packageRoot } from "../project/installation.ts";
import { MANIFEST } from "../output/manifest.ts";
import { COPIED_FOLDERS, type SourceFolder } from "../project/folder.ts";
import { isInPackage, isInside, isJunkFile } from "../project/paths.ts";

const SETTINGS = [
  "tsconfig.json",
  "package.json",
  "package-lock.json",
  "pnpm-lock.yaml",
  "yarn.lock",
  join("node_modules", ".package-lock.json"),
];
/** Logs and databases, which a running site writes by itself. */
const BY_PRODUCTS = /\.(?:log|db|sqlite3?)(?:-wal|-shm|-journal)?$/i;

/** The files whose change may alter what any import resolves to. */
export function settingsFiles({ root, settings }: SourceFolder): string[] {
  const manifests = [root, dirname(root)].flatMap((folder) => SETTINGS.map((name) => join(folder, name)));
  return [...manifests, ...(settings?.files ?? [])];
}

/**
 * Returns the test for paths that the source folder's watcher ignores. An ignored file that a page reads is watched on
 * its own.
 */
export function ignoreFilter(root: string, outputs: readonly string[]): (path: string) => boolean {
  const copied = COPIED_FOLDERS.map((name) => join(root, name));
  return (path) => {
    const name = basename(path);
    if (isJunkFile(name) || outputs.includes(path)) return true;
    if (copied.some((folder) => isInside(path, folder))) return false;
    const isHidden = name.startsWith(".") && name !== ".well-known";
    return isHidden || name === "node_modules" || BY_PRODUCTS.test(name) || existsSync(join(path, MANIFEST));
  };
}

/**
 * Whether a file is the project's own. Packages are watched through the lock file, and the compiler's files not at all.
 */
export function isAuthored(path: string): boolean {
  return !isInPackage(path) && !["lib", "runtime"].some((name) => isInside(path, join(packageRoot, name)));
}
