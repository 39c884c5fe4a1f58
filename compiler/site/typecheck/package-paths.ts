import { basename, dirname, join, sep } from "node:path";
import { isInPackage } from "../project/paths.ts";

const TYPES_FOLDER = `${sep}node_modules${sep}@types${sep}`;

/**
 * The places where a change makes TypeScript choose other types for the packages that these files belong to: their
 * folders, which a new declaration file touches, and their manifests.
 */
export function packagePathsToWatch(files: Iterable<string>): string[] {
  const folders = new Set<string>();
  for (const file of files) {
    // Types from @types count only for as long as the package has none of its own.
    const described = file.includes(TYPES_FOLDER) ? [file, describedBy(file)] : [file];
    for (const path of described) {
      for (let folder = dirname(path); !folders.has(folder); folder = dirname(folder)) {
        if (basename(folder) === "node_modules") break;
        folders.add(folder);
        if (!isInPackage(folder)) break;
      }
    }
  }
  return [...folders].flatMap((folder) => [folder, join(folder, "package.json")]);
}

/** `node_modules/@types/a__b/c.d.ts` describes `node_modules/@a/b/c.d.ts`. */
function describedBy(file: string): string {
  const at = file.lastIndexOf(TYPES_FOLDER);
  const [name, ...rest] = file.slice(at + TYPES_FOLDER.length).split(sep);
  return join(file.slice(0, at), "node_modules", name!.replace(/^(.+?)__/, "@$1/"), ...rest);
}
