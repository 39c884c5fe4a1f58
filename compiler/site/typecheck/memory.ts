// What the last check found to be clean, so that the next looks only at what a change can affect.
import { statSync } from "node:fs";
import { contentHash } from "../project/bytes.ts";
import type { ProgramFile } from "./units.ts";

/** Plain JSON. */
export interface CheckMemory {
  /** Stands for all that bears on every file: the options, and the files that declare globals. */
  readonly environment: string;
  /** The files that TypeScript read by itself, such as a package's types, with their size and time. */
  readonly outside: Readonly<Record<string, string>>;
  /** By the unit's path. */
  readonly fingerprints: Readonly<Record<string, string>>;
  /** The units in which TypeScript found something. They are always checked again. */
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

/** The units whose result may differ from the one that `before` remembers. */
export function affectedUnits(
  units: ReadonlyMap<string, ProgramFile>,
  now: Pick<CheckMemory, "environment" | "fingerprints">,
  before: CheckMemory | undefined,
): ProgramFile[] {
  const all = [...units.values()];
  if (before?.environment !== now.environment) return all;
  if (Object.entries(before.outside).some(([path, stamp]) => stampOf(path) !== stamp)) return all;

  const importers = new Map<string, ProgramFile[]>();
  for (const unit of all) {
    for (const path of unit.imports.values()) (importers.get(path) ?? importers.set(path, []).get(path)!).push(unit);
  }
  const affected = new Set(all.filter(({ path }) => before.fingerprints[path] !== now.fingerprints[path]));
  for (const unit of affected) {
    if (unit.isGlobal) return all;
    for (const importer of importers.get(unit.path) ?? []) affected.add(importer);
  }
  return all.filter((unit) => affected.has(unit) || before.faulty.includes(unit.path));
}
