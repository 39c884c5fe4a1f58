// Looks into npm packages for what only a bundler understands.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isStylesheetPath, packageName } from "../../analyze/module-kinds.ts";
import type { SourceFolder } from "../project/folder.ts";
import { findPackage, manifestIn, packageOf } from "../project/installed-packages.ts";
import { isFolder, realPathOf } from "../project/listing.ts";
import { isCommonJs } from "../project/module-format.ts";
import { SETTINGS } from "../project/settings.ts";
import { requestsOf } from "./requests.ts";

/**
 * Whether Node cannot load this file of a package: it, or one that it imports, leaves out an extension, imports what is
 * no JavaScript, or reads `import.meta.env`. Such files go through the module chain.
 */
export function needsBundler(entry: string, source: SourceFolder): boolean {
  return source.derivations.remember(SETTINGS, `for bundlers ${entry}`, () => {
    const reached = new Set([entry]);
    for (const path of reached) {
      const text = readTextOrEmpty(path);
      const isRequired = isCommonJs(path, text);
      if (isRequired && !mayBringStyles(path, source)) continue;
      if (!isRequired && /\bimport\.meta\.(?:env\.|glob\b)/.test(text)) return true;
      for (const { specifier, isDynamic, hasAttributes } of requestsOf(path, text)) {
        const resolved = source.resolver.resolve(specifier, path, "render", isRequired);
        if (isDynamic || hasAttributes || !("path" in resolved)) continue;
        if (resolved.kind === "file" && !(isRequired && /\.(?:json|node)$/.test(resolved.path))) return true;
        if (!isRequired && !isExact(specifier, path, resolved.path)) return true;
        if (resolved.kind === "package") reached.add(resolved.path);
      }
    }
    return false;
  });
}

/**
 * Whether Node would resolve the specifier to this path. It adds no extension and no `index`, unless a package's
 * `exports` or `main` does.
 */
function isExact(specifier: string, importer: string, path: string): boolean {
  if (specifier.startsWith(".")) return realPathOf(resolve(dirname(importer), specifier)) === path;
  const isEntry = specifier === packageName(specifier) || specifier.startsWith("#");
  return isEntry || specifier.endsWith(`/${basename(path)}`) || "exports" in packageOf(path).manifest;
}

/** False if neither the file's package nor any that it depends on has a stylesheet, which spares reading their code. */
export function mayBringStyles(path: string, source: SourceFolder): boolean {
  const home = packageOf(path).folder;
  return source.derivations.remember(SETTINGS, `brings styles ${home}`, () => {
    const reached = new Set([home]);
    for (const folder of reached) {
      if (source.derivations.remember(SETTINGS, `has styles ${folder}`, () => hasStylesheet(folder))) return true;
      const { dependencies, peerDependencies } = manifestIn(folder);
      for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
        if (name === "lspa" || name.startsWith("@types/")) continue;
        const installed = findPackage(name, join(folder, "package.json"));
        if (installed) reached.add(installed.folder);
      }
    }
    return false;
  });
}

function hasStylesheet(folder: string): boolean {
  const entries = isFolder(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  const inner = entries.filter(
    (entry) => entry.isDirectory() && entry.name !== "node_modules" && entry.name !== ".git",
  );
  return (
    entries.some(({ name }) => isStylesheetPath(name)) || inner.some(({ name }) => hasStylesheet(join(folder, name)))
  );
}

/** A file's text; empty if it cannot be read. That error is reported when the module is loaded. */
export function readTextOrEmpty(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}
