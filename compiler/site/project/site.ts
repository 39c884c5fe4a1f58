import type { TemplatePart } from "../../../runtime/render/assemble.ts";
import type { ProjectOptions } from "../../analyze/host.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { SiteConfig } from "./config/config.ts";
import type { Corrections } from "./corrections.ts";
import type { SourceFolder } from "./folder.ts";

export type ShellPart = TemplatePart | { readonly kind: "bootstrap" };

/** The HTML around every page. */
export interface Shell {
  readonly parts: readonly ShellPart[];
  /** The CSS that it brings to every page. */
  readonly styles: readonly SourceFile[];
}

/** A source folder with its config and shell read: where every command starts. */
export interface Site {
  readonly source: SourceFolder;
  readonly config: SiteConfig;
  readonly shell: Shell;
  readonly options: ProjectOptions;
  /** Whether Markdown pages with `draft: true` are pages. */
  readonly showsDrafts: boolean;
  readonly corrections: Corrections;
  /** The problems of the config and the shell. Files that cannot be read are in `source.diagnostics`. */
  readonly diagnostics: readonly Diagnostic[];
}
