// What has to run before a source folder can be read: the `.env` files, and a config that is code.
import { join } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { CODE_CONFIG_FILES, CONFIG_FILE } from "./config/files.ts";
import { environmentFiles, loadEnvironment, type Mode } from "./environment.ts";
import { DiagnosticError } from "./diagnostic-error.ts";
import type { SourceFolder } from "./folder.ts";

/** The owner of derivations that last as long as the settings. If a file that it depends on changes, all starts again. */
export const SETTINGS = "\0settings";

export interface Settings {
  /** A change of one of these, which need not exist, outdates all that was made from the folder. */
  readonly files: ReadonlySet<string>;
  /** The default export of the config, if that is code and has run. */
  readonly config?: { readonly value: unknown };
  readonly diagnostics: readonly Diagnostic[];
}

export function codeConfigOf(source: SourceFolder): string | undefined {
  return CODE_CONFIG_FILES.map((name) => source.pathOf(name)).find(Boolean);
}

/** Does nothing for a folder that has its settings already. */
export async function loadSettings(source: SourceFolder, mode: Mode): Promise<void> {
  source.settings ??= await readSettings(source, mode);
}

async function readSettings(source: SourceFolder, mode: Mode): Promise<Settings> {
  loadEnvironment(source, mode);
  const configs = CODE_CONFIG_FILES.map((name) => join(source.root, name));
  const files = new Set([...environmentFiles(source.homes, mode), ...configs]);
  const path = codeConfigOf(source);
  if (path !== undefined) files.add(join(source.root, CONFIG_FILE));
  if (path === undefined || source.has(CONFIG_FILE)) return { files, diagnostics: [] };
  try {
    const { runConfigFile } = await import("./config/tool-config.ts");
    const value = await runConfigFile(source, path, (read) => files.add(read));
    // The config may have generated sources, in folders that were listed to find it and its imports.
    source.listings.invalidate(source.root);
    return { files, config: { value }, diagnostics: [] };
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return { files, diagnostics: error.diagnostics };
  }
}
