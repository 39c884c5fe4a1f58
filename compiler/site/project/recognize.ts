// Tells source folders and builds by what is in them.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CONFIG_FILES } from "./config/files.ts";
import { MANIFEST } from "./manifest-name.ts";

type FolderKind = "build" | "source" | "missing";

export function kindOfFolder(path: string): FolderKind {
  const has = (name: string): boolean => existsSync(join(path, name));
  if (has(MANIFEST)) return "build";
  if ([...CONFIG_FILES, "index.lspa"].some(has)) return "source";
  if (has("index.html")) return "build";
  return ["components", "pages"].some(has) ? "source" : "missing";
}

/** The nearest folder above that has a config, or whose `pages/` or `components/` holds the file; else the file's own. */
export function sourceFolderOf(path: string): string {
  for (let inner = path; dirname(inner) !== inner; inner = dirname(inner)) {
    const folder = dirname(inner);
    const hasConfig = CONFIG_FILES.some((name) => existsSync(join(folder, name)));
    if (hasConfig || ["pages", "components"].includes(basename(inner))) return folder;
    if (existsSync(join(folder, "package.json"))) break;
  }
  return dirname(path);
}
