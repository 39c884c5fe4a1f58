// What one analysis leaves for the next, as plain JSON.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { MadeDemand } from "../demands.ts";
import type { ProjectHost, ProjectOptions, RouteChain } from "../host.ts";
import { keptSubjectsIn } from "../whitespace/keepers.ts";
import type { ComponentSummary } from "../summary.ts";
import type { Answers } from "./inputs.ts";

export interface ProjectMemory {
  /** The options that affect every plan, as text. */
  readonly settings: string;
  /** What the disk answered about each file, by its path. */
  readonly answers: Readonly<Record<string, Answers>>;
  readonly routes: readonly RouteChain[];
  readonly demands: readonly MadeDemand[];
  readonly summaries: readonly ComponentSummary[];
  /** By the component's path: what `Project.derive` has been given. */
  readonly derived: Readonly<Record<string, Record<string, unknown>>>;
  readonly warnings: readonly StoredDiagnostic[];
}

export type StoredDiagnostic = Omit<Diagnostic, "file"> & { readonly file: string };

export function settingsOf({ globalStyles, ...options }: ProjectOptions): string {
  return JSON.stringify([options, globalStyles.flatMap(({ text }) => keptSubjectsIn(text))]);
}

export function storeDiagnostic(diagnostic: Diagnostic): StoredDiagnostic {
  return { ...diagnostic, file: diagnostic.file.path };
}

/** Restores a stored diagnostic. Its file must be unchanged. */
export function restoreDiagnostic(stored: StoredDiagnostic, host: ProjectHost): Diagnostic {
  return { ...stored, file: host.read(stored.file)! };
}
