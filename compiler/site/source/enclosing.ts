import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CONFIG_FILE } from "../config/read.ts";

/** The nearest folder above that has a config, or whose `pages/` or `components/` holds the file; else the file's own. */
export function sourceFolderOf(path: string): string {
  for (let inner = path; dirname(inner) !== inner; inner = dirname(inner)) {
    const folder = dirname(inner);
    if (existsSync(join(folder, CONFIG_FILE)) || ["pages", "components"].includes(basename(inner))) return folder;
    if (existsSync(join(folder, "package.json"))) break;
  }
  return dirname(path);
}
