// What the last check found to be clean, so that the next looks only at what a change can affect.
import { statSync } from "node:fs";
import { contentHash } from "../project/bytes.ts";
import type { ProgramFile } from "./units.ts";

/** What one check leaves for the next, as plain JSON. */
export interface CheckMemory {
  /** A hash of all that affects every file: the options, and the files that declare globals. */
  readonly environment: string;
  /** The files that TypeScript read by itself, such as a package's types, with their size and time. */
  readonly outside: Readonly<Record<string, string>>;
  /** A hash of each file's text and imports, by its path. */
  readonly fingerprints: Readonly<Record<string, string>>;
  /** The files in which TypeScript found errors. They are always checked again. */
  readonly faulty: readonly string[];
}

export function stampOf(path: string): string {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(path);
    return `${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "";
  }
}

export function fingerprintsOf(units: Iterable<ProgramFile>): Record<string, string> {
  const fingerprints: Record<string, string> = {};
  for (const { path, text, imports } of units)
    fingerprints[path] = contentHash(`${[...imports].join()}\0${text}`).slice(0, 24);
  return fingerprints;
}

/** The files whose result may differ from the one that `before` remembers. */
export function affectedFiles(
  units: ReadonlyMap<string, ProgramFile>,
  now: Pick<CheckMemory, "environment" | "fingerprints">,
  before: CheckMemory | undefined,
): ProgramFile[] {
  const all = [...units.values()];
  if (before?.environment !== now.environment) return all;
  if (Object.entries(before.outside).some(([path, stamp]) => stampOf(path) !== stamp)) return all;

  const importers = new Map<string, ProgramFile[]>();
  for (const unit of all) {
    for (const path of unit.imports.values()) {
      if (!importers.has(path)) importers.set(path, []);
      importers.get(path)!.push(unit);
    }
  }
  const affected = new Set(all.filter(({ path }) => before.fingerprints[path] !== now.fingerprints[path]));
  for (const unit of affected) {
    if (unit.isGlobal) return all;
    for (const importer of importers.get(unit.path) ?? []) affected.add(importer);
  }
  return all.filter((unit) => affected.has(unit) || before.faulty.includes(unit.path));
}
