import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { CONFIG_FILES } from "../project/config/files.ts";
import { readConfig, type WrittenConfig } from "../project/config/read.ts";
import { Corrections } from "../project/corrections.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { COPIED_FOLDERS, SourceFolder } from "../project/folder.ts";
import { isFolder } from "../project/listing.ts";
import { loadSettings } from "../project/settings.ts";
import { readShell, SHELL_FILE } from "../shell/shell.ts";
import type { Site } from "../project/site.ts";

export interface SiteOptions {
  /** The source folder's path or, to keep what it has read, the folder itself. */
  readonly source: string | SourceFolder;
  /** Takes the place of the config's. */
  readonly base?: string | undefined;
  /** Keys that take the place of the config's. */
  readonly config?: WrittenConfig | undefined;
  /** Drafts are pages too, as they always are in development. */
  readonly drafts?: boolean | undefined;
  readonly development?: boolean | undefined;
  /** What earlier attempts at building the same site have shown. */
  readonly corrections?: Corrections | undefined;
}

const FIXED_NAMES = [...CONFIG_FILES, SHELL_FILE, "pages", "components", ...COPIED_FOLDERS];

/** Reads the config and the shell. Never throws on bad input: what is faulty is reported and replaced by its default. */
export async function openSite(options: SiteOptions): Promise<Site> {
  const source = folderOf(options);
  await loadSettings(source, options.development ? "development" : "production");
  return source.derivations.settle(() => readSite({ ...options, source }));
}

/** The site as far as it is known without running anything. Of a config that has not run, the literals count. */
export function readSite(options: SiteOptions): Site {
  const source = folderOf(options);
  const diagnostics = layoutProblems(source);
  const overrides = { ...options.config, ...(options.base !== undefined && { base: options.base }) };
  const config = readConfig(source, overrides, diagnostics);
  source.deployUnder(config.base);
  const shell = readShell(source, config, diagnostics);
  const { base, callables, components } = config;
  const development = options.development ?? false;
  const reference = process.env.MOONC_REFERENCE === "1" || undefined;
  const { corrections = new Corrections() } = options;
  const settings = { base, callables, components, globalStyles: shell.styles, development, reference };
  return {
    source,
    config,
    shell,
    options: { ...settings, corrections: corrections.applied },
    corrections,
    showsDrafts: development || options.drafts === true,
    diagnostics,
  };
}

function folderOf({ source }: SiteOptions): SourceFolder {
  return typeof source === "string" ? new SourceFolder(source) : source;
}

function layoutProblems({ root, listings }: SourceFolder): Diagnostic[] {
  if (!isFolder(root)) return [diagnose(fileAt(root), FILE_START, "source_missing")];
  return FIXED_NAMES.flatMap((name) => {
    const found = listings.find(root, [name]);
    return found && !found.exact ? [diagnose(fileAt(found.path), FILE_START, "folder_case", name)] : [];
  });
}
