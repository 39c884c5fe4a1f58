// Which files matter to a site.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { packageRoot } from "../project/installation.ts";
import { MANIFEST } from "../output/manifest.ts";
import { COPIED_FOLDERS, type SourceFolder } from "../project/folder.ts";
import { isInPackage, isInside, isLitter } from "../project/paths.ts";

const SETTINGS = [
  "tsconfig.json",
  "package.json",
  "package-lock.json",
  "pnpm-lock.yaml",
  "yarn.lock",
  join("node_modules", ".package-lock.json"),
];
/** What a running site writes by itself. */
const BY_PRODUCTS = /\.(?:log|db|sqlite3?)(?:-wal|-shm|-journal)?$/i;

/** A change of one of these may change what any import means. */
export function settingsFiles({ root, settings }: SourceFolder): string[] {
  const manifests = [root, dirname(root)].flatMap((folder) => SETTINGS.map((name) => join(folder, name)));
  return [...manifests, ...(settings?.files ?? [])];
}

/** For the watcher of the source folder. A skipped file that a page does read is followed on its own. */
export function skipperFor(root: string, outputs: readonly string[]): (path: string) => boolean {
  const copied = COPIED_FOLDERS.map((name) => join(root, name));
  return (path) => {
    const name = basename(path);
    if (isLitter(name) || outputs.includes(path)) return true;
    if (copied.some((folder) => isInside(path, folder))) return false;
    const isHidden = name.startsWith(".") && name !== ".well-known";
    return isHidden || name === "node_modules" || BY_PRODUCTS.test(name) || existsSync(join(path, MANIFEST));
  };
}

/** Packages are followed through their lock files, and the compiler's own files not at all. */
export function isAuthored(path: string): boolean {
  return !isInPackage(path) && !["lib", "runtime"].some((name) => isInside(path, join(packageRoot, name)));
}
