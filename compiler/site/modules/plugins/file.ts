// Reads a file that no other plugin has loaded.
import { readFileSync, statSync } from "node:fs";
import { decodeSource } from "../../project/decode.ts";
import { isVirtual, queryOf } from "../../project/module-ids.ts";
import { extensionOf } from "../../project/paths.ts";
import { JAVASCRIPT_EXTENSIONS } from "../../project/resolver.ts";
import type { CompiledModule, ModulePlugin } from "../plugin.ts";

/** In bytes. A larger file is not shown to plugins. */
const LARGEST_TEXT = 25e6;

export function typeOfFile(path: string): CompiledModule["type"] {
  const extension = extensionOf(path);
  if (JAVASCRIPT_EXTENSIONS.includes(extension)) return undefined;
  return /^\.[cm]?ts$/.test(extension) ? "ts" : extension === ".json" ? "json" : "asset";
}

export const file: ModulePlugin = {
  name: "file",
  load(id, { site }) {
    if (isVirtual(id) || queryOf(id) !== "") return undefined;
    const type = typeOfFile(id);
    if (type !== "asset") return { code: site.source.mustRead(id).text, type };
    return { code: site.config.plugins.length > 0 ? textOf(id) : "", type };
  },
};

/** A file's text; empty if it is binary. The asset plugin reports a file that cannot be read. */
function textOf(path: string): string {
  try {
    const stats = statSync(path);
    const decoded = stats.isFile() && stats.size <= LARGEST_TEXT && decodeSource(path, readFileSync(path));
    return decoded && "text" in decoded ? decoded.text : "";
  } catch {
    return "";
  }
}
