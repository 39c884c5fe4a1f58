// The project's own Sass, PostCSS and Tailwind. None is loaded before a stylesheet needs it.
import { createRequire } from "node:module";
import { join } from "node:path";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { reasonOf } from "../project/system-errors.ts";
import type { SourceFolder } from "../project/folder.ts";

/** The path of a package's entry, as the project or else the file `beside` would load it. */
export function findTool(name: string, { root, resolver }: SourceFolder, beside?: string): string | undefined {
  for (const importer of [join(root, "index.js"), ...(beside === undefined ? [] : [beside])]) {
    for (const isRequired of [true, false]) {
      const resolved = resolver.resolve(name, importer, "render", isRequired);
      if (resolved.kind === "package") return resolved.path;
    }
  }
  return undefined;
}

/** Loads a tool. If that fails, as when its binary is for another system, throws a `DiagnosticError` at `needed`. */
export function requireTool<Tool>(name: string, path: string, needed: readonly [SourceFile, Span]): Tool {
  try {
    return createRequire(path)(path) as Tool;
  } catch (error) {
    throw new DiagnosticError(diagnose(...needed, "tool_broken", name, reasonOf(error)));
  }
}

/** The owner of all that is derived from one file's styles. It is no module, so a change runs no code again. */
export function stylesOwner(path: string, { derivations }: SourceFolder): string {
  const owner = `\0styles of ${path}`;
  derivations.depend(owner, path);
  return owner;
}
