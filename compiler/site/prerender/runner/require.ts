import { createRequire } from "node:module";
import { isCodePath, isStylesheetPath } from "../../../analyze/module-kinds.ts";
import { needsBundler } from "../../modules/packages.ts";
import { evaluateCommonJs } from "../../project/evaluate.ts";
import type { SourceFolder } from "../../project/folder.ts";
import { isCommonJs } from "../../project/module-format.ts";
import { SETTINGS } from "../../project/settings.ts";

/** Node's `require`, but as in a bundle a stylesheet is empty and an image is its URL. */
export function requireFrom(importer: string, source: SourceFolder): (specifier: string) => unknown {
  const native = createRequire(importer);
  const require = (specifier: string): unknown => {
    const resolved = source.resolver.resolve(specifier, importer, "render", true);
    if (!("path" in resolved) || /\.(?:json|node)$/.test(resolved.path)) return native(specifier);
    const { path } = resolved;
    if (!isCodePath(path)) return isStylesheetPath(path) ? {} : source.assets.copy(path);
    const code = resolved.kind === "package" && needsBundler(path, source) ? source.mustRead(path).text : undefined;
    if (code === undefined || !isCommonJs(path, code)) return native(specifier);

    const modules = source.derivations.remember(SETTINGS, "required", () => new Map<string, { exports: unknown }>());
    if (!modules.has(path)) {
      modules.set(path, { exports: {} });
      evaluateCommonJs(path, code, requireFrom(path, source), modules.get(path));
    }
    return modules.get(path)!.exports;
  };
  return Object.assign(require, native);
}
