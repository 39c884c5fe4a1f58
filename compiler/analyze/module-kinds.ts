// What a module is, by its name alone. The analysis, the module chain and the development server all ask here.
import { extname } from "node:path";

const CODE_EXTENSIONS = new Set([".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"]);
const SERVER_SUBPATHS = new Set(["lspa/server", "lspa/compiler", "lspa/config", "lspa/pages"]);

export const isComponentPath = (path: string): boolean => /[^/\\]\.lspa$/i.test(path);
export const isCodePath = (path: string): boolean => CODE_EXTENSIONS.has(extname(path).toLowerCase());
export const isStylesheetPath = (path: string): boolean => /\.(?:css|pcss|s[ac]ss)$/i.test(path);
export const isServerPath = (path: string): boolean => /\.server\.[cm]?[jt]s$/i.test(path);

/** The package that a bare specifier names: `@scope/name` for `@scope/name/file.js`. */
export function packageName(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** Whether an import that resolves like this is of something that no browser may get. */
export function isServerOnly(specifier: string, resolved: { readonly kind: string; readonly path?: string }): boolean {
  if (resolved.kind === "builtin" || SERVER_SUBPATHS.has(specifier)) return true;
  return resolved.kind === "file" && isServerPath(resolved.path!);
}
