// The bundler knows a module by an id. That of a file is its path, and that of code which we make up starts with "\0".
import type { PartialResolvedId, SourceDescription } from "rolldown";
import { extensionOf } from "./paths.ts";

const MARK = "\0";
/** Hides the extensions for which rolldown would ignore the `__esModule` of what they import, as builds do not. */
const DISGUISE = "?module";
const REQUIRED_JSON = "\0required:";
/** What a package's `browser` field leaves out. */
export const EMPTY = "\0empty";
/** For the filters of hooks. */
export const MADE_UP = new RegExp(`^${MARK}`);

export function isMadeUp(id: string): boolean {
  return id.startsWith(MARK);
}

export function idOf(path: string, isRequired = false): string {
  if (isRequired && extensionOf(path) === ".json") return REQUIRED_JSON + path;
  return /\.m[jt]s$/.test(path) ? path + DISGUISE : path;
}

export function pathOf(id: string): string {
  return id.endsWith(DISGUISE) ? id.slice(0, -DISGUISE.length) : id;
}

/** Made-up modules import files by their paths, and other modules by their ids. */
export function resolveMadeUp(specifier: string, importer: string): PartialResolvedId | undefined {
  return isMadeUp(specifier) || importer.startsWith(REQUIRED_JSON) ? { id: specifier } : undefined;
}

export function loadMadeUp(id: string): SourceDescription | undefined {
  if (id === EMPTY) return unmapped("module.exports = {};");
  // `require` gives the data itself, where `import` gives a module around it.
  if (!id.startsWith(REQUIRED_JSON)) return undefined;
  return unmapped(`module.exports = require(${JSON.stringify(id.slice(REQUIRED_JSON.length))}).default;`);
}

/** Code that source maps leave out. */
export function unmapped(code: string): SourceDescription {
  return { code, map: { mappings: "" }, moduleType: "js" };
}
