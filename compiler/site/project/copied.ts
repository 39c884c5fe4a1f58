import { accessSync, constants, statSync } from "node:fs";
import { relative } from "node:path";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { reasonOf, TOP, unread } from "./fault.ts";
import { COPIED_FOLDERS, type SourceFolder } from "./folder.ts";
import { toPosix } from "./paths.ts";

/** The files that go out as they are, each with its path in the output. */
export function copiedFiles(source: SourceFolder): [file: string, path: string][] {
  const files = COPIED_FOLDERS.flatMap((folder) =>
    source.copiedFiles(folder).map((path): [string, string] => {
      return [toPosix(relative(source.root, path)).replace(/^public\//, ""), path];
    }),
  );
  const favicon = faviconOf(source);
  if (favicon !== undefined && !files.some(([file]) => file.toLowerCase() === "favicon.ico")) {
    files.push(["favicon.ico", favicon]);
  }
  return files;
}

/** The favicon of `static/`, which also answers `/favicon.ico`. */
export function faviconOf(source: SourceFolder): string | undefined {
  return ["ico", "png", "svg", "gif", "jpg"].map((type) => source.pathOf(`static/favicon.${type}`)).find(Boolean);
}

/** Why a file cannot be copied, if it cannot. */
export function uncopiable(path: string): Diagnostic | undefined {
  try {
    accessSync(path, constants.R_OK);
    if (!statSync(path).isFile()) throw new Error("it is not an ordinary file");
    return undefined;
  } catch (error) {
    return diagnose(unread(path), TOP, "file_unreadable", reasonOf(error));
  }
}
