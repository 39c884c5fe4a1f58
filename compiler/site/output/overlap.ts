import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { ContentFolder } from "../project/config/content.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { COPIED_FOLDERS } from "../project/folder.ts";
import { realPathOf } from "../project/listing.ts";
import { isInside } from "../project/paths.ts";

/** Refuses an output folder that would write over the source, or be read as source by the next build. */
export function overlapOf(
  out: string,
  sourceRoot: string,
  content: readonly ContentFolder[] = [],
): Diagnostic | undefined {
  const output = realLocation(resolve(out));
  const source = realLocation(sourceRoot);
  const refuse = (relation: string): Diagnostic =>
    diagnose(fileAt(resolve(out)), FILE_START, "output_overlaps_source", relation);
  if (isInside(source, output))
    return refuse(source === output ? "is the source folder" : "contains the source folder");
  for (const name of ["pages", "components", ...COPIED_FOLDERS]) {
    const folder = realLocation(join(source, name));
    if (isInside(output, folder) || isInside(folder, output)) return refuse(`overlaps the source's ${name}/`);
  }
  const holdsContent = content.some(({ folder }) => isInside(realLocation(folder), output));
  return holdsContent ? refuse("holds a folder of the config's `content`") : undefined;
}

/** The real path, with links followed as far as the path exists. */
function realLocation(path: string): string {
  if (existsSync(path) || dirname(path) === path) return realPathOf(path);
  return join(realLocation(dirname(path)), basename(path));
}
