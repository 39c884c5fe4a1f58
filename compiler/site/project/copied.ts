import { accessSync, constants, statSync } from "node:fs";
import { relative } from "node:path";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { FILE_START, fileAt } from "./locations.ts";
import { reasonOf } from "./system-errors.ts";
import { COPIED_FOLDERS, type SourceFolder } from "./folder.ts";
import { toPosix } from "./paths.ts";
import { portabilityProblem } from "./portable-names.ts";

/** Hidden files that are meant for a host. */
const HOST_FILES = new Set([
  ".well-known",
  ".nojekyll",
  ".htaccess",
  ".domains",
  ".assetsignore",
  ".gitignore",
  ".keep",
]);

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

/** What keeps these files from being copied, and what their author should know before they are. */
export function copyingProblems(files: readonly [file: string, path: string][]): Diagnostic[] {
  const problems: Diagnostic[] = [];
  /** A hidden folder gets one warning, however many files it has. */
  const warned = new Set<string>();
  for (const [file, path] of files) {
    const segments = file.split("/");
    const at = segments.findIndex((name) => name.startsWith(".") && !HOST_FILES.has(name));
    const hidden = segments.slice(0, at + 1).join("/");
    if (hidden !== "" && !warned.has(hidden))
      problems.push(diagnose(fileAt(path), FILE_START, "hidden_file_published", hidden));
    warned.add(hidden);
    const refusal = portabilityProblem(file);
    if (refusal) problems.push(diagnose(fileAt(path), FILE_START, "file_name_unportable", file, refusal));
    const problem = diagnoseUnreadable(path);
    if (problem) problems.push(problem);
  }
  return problems;
}

function diagnoseUnreadable(path: string): Diagnostic | undefined {
  try {
    accessSync(path, constants.R_OK);
    if (!statSync(path).isFile()) throw new Error("it is not an ordinary file");
    return undefined;
  } catch (error) {
    return diagnose(fileAt(path), FILE_START, "file_unreadable", reasonOf(error));
  }
}
