import type { ProjectOptions } from "../../analyze/host.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SiteConfig } from "./config/config.ts";
import { CONFIG_FILE, readConfig, type WrittenConfig } from "./config/read.ts";
import { TOP, unread } from "./fault.ts";
import { readShell, type Shell, SHELL_FILE } from "./shell/shell.ts";
import { COPIED_FOLDERS, SourceFolder } from "./folder.ts";
import { isFolder } from "./listing.ts";

export interface SiteOptions {
  /** The source folder's path or, to keep what it has read, the folder itself. */
  readonly source: string | SourceFolder;
  /** Takes the place of the config's. */
  readonly base?: string | undefined;
  /** Keys that take the place of the config's. */
  readonly config?: WrittenConfig | undefined;
  readonly development?: boolean | undefined;
}

/** A source folder with its config and shell read: where every command starts. */
export interface Site {
  readonly source: SourceFolder;
  readonly config: SiteConfig;
  readonly shell: Shell;
  readonly options: ProjectOptions;
  /** The faults of the config and the shell. Files that cannot be read are in `source.diagnostics`. */
  readonly diagnostics: readonly Diagnostic[];
}

const FIXED_NAMES = [CONFIG_FILE, SHELL_FILE, "pages", "components", ...COPIED_FOLDERS];

/** Never throws on bad input: what is faulty is reported and replaced by its default. */
export function openSite(options: SiteOptions): Site {
  const source = typeof options.source === "string" ? new SourceFolder(options.source) : options.source;
  const diagnostics = layoutFaults(source);
  const overrides = { ...options.config, ...(options.base !== undefined && { base: options.base }) };
  const config = readConfig(source, overrides, diagnostics);
  source.deployUnder(config.base);
  const shell = readShell(source, config, diagnostics);
  const { base, callables, components } = config;
  const development = options.development ?? false;
  const reference = process.env.MOONC_REFERENCE === "1" || undefined;
  return {
    source,
    config,
    shell,
    options: { base, callables, components, globalStyles: shell.styles, development, reference },
    diagnostics,
  };
}

function layoutFaults({ root, listings }: SourceFolder): Diagnostic[] {
  if (!isFolder(root)) return [diagnose(unread(root), TOP, "source_missing")];
  return FIXED_NAMES.flatMap((name) => {
    const found = listings.find(root, [name]);
    return found && !found.exact ? [diagnose(unread(found.path), TOP, "folder_case", name)] : [];
  });
}
