// Looks into npm packages for what only a bundler understands.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { isStylesheetPath } from "../../analyze/module-kinds.ts";
import type { SourceFolder } from "../project/folder.ts";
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
  const subpath = specifier.split("/").slice(specifier.startsWith("@") ? 2 : 1);
  return (
    subpath.length === 0 ||
    specifier.startsWith("#") ||
    subpath.at(-1) === basename(path) ||
    "exports" in manifestOf(folderOf(path))
  );
}

/** False if neither the file's package nor any that it depends on has a stylesheet, which spares reading their code. */
export function mayBringStyles(path: string, source: SourceFolder): boolean {
  const home = folderOf(path);
  return source.derivations.remember(SETTINGS, `brings styles ${home}`, () => {
    const reached = new Set([home]);
    for (const folder of reached) {
      if (source.derivations.remember(SETTINGS, `has styles ${folder}`, () => hasStylesheet(folder))) return true;
      const { dependencies, peerDependencies } = manifestOf(folder);
      for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
        const installed = name === "lspa" || name.startsWith("@types/") ? undefined : findPackageFolder(name, folder);
        if (installed) reached.add(installed);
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

function findPackageFolder(name: string, from: string): string | undefined {
  const candidate = join(from, "node_modules", name);
  if (isFolder(candidate)) return realPathOf(candidate);
  return dirname(from) === from ? undefined : findPackageFolder(name, dirname(from));
}

/** The folder of the package that holds a file. A package.json without a name only sets the `type` of a subfolder. */
function folderOf(path: string): string {
  let folder = dirname(path);
  while (!manifestOf(folder).name && !dirname(folder).endsWith(`${sep}node_modules`) && dirname(folder) !== folder) {
    folder = dirname(folder);
  }
  return dirname(folder) === folder ? dirname(path) : folder;
}

interface Manifest {
  readonly name?: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

function manifestOf(folder: string): Manifest {
  try {
    return JSON.parse(readTextOrEmpty(join(folder, "package.json")).trimStart()) as Manifest;
  } catch {
    return {};
  }
}

/** A file's text; empty if it cannot be read. That error is reported when the module is loaded. */
export function readTextOrEmpty(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}
