// `import url from "./logo.png"`, and `?url` for any file: the URL of a hashed copy.
import { isCodePath, isComponentPath, isServerPath } from "../../../analyze/module-kinds.ts";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { isEnvironmentFile } from "../../project/environment.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../../project/locations.ts";
import { reasonOf } from "../../project/system-errors.ts";
import type { SourceFolder } from "../../project/folder.ts";
import { fileOfModule, queryOf } from "../../project/module-ids.ts";
import { extensionOf, FOREIGN_SOURCE } from "../../project/paths.ts";
import { DECLARES_TEXT, defaultExport, type ModulePlugin } from "../plugin.ts";

export const asset: ModulePlugin = {
  name: "asset",

  load: (id, { site }) => (queryOf(id) === "url" ? defaultExport(copyOf(fileOfModule(id), site.source)) : undefined),

  transform({ type }, id, { site }) {
    if (type !== "asset") return undefined;
    if (FOREIGN_SOURCE.test(id))
      throw new DiagnosticError(diagnose(fileAt(id), FILE_START, "module_language_unknown", extensionOf(id)));
    return defaultExport(copyOf(id, site.source));
  },

  declare(id) {
    const isRead = isCodePath(id) || isComponentPath(id) || extensionOf(id) === ".json" || FOREIGN_SOURCE.test(id);
    return queryOf(id) === "url" || (queryOf(id) === "" && !isRead) ? DECLARES_TEXT : undefined;
  },
};

/** Throws a `DiagnosticError` for a file that holds secrets by its very name. */
export function refusePrivate(path: string): void {
  if (isEnvironmentFile(path) || isServerPath(path))
    throw new DiagnosticError(diagnose(fileAt(path), FILE_START, "file_private"));
}

function copyOf(path: string, { assets }: SourceFolder): string {
  refusePrivate(path);
  try {
    return assets.copy(path);
  } catch (error) {
    throw new DiagnosticError(diagnose(fileAt(path), FILE_START, "file_unreadable", reasonOf(error)));
  }
}
