import { parseSync } from "oxc-parser";
import { extensionOf } from "./paths.ts";

/** Whether a file is CommonJS. As in bundlers, a `.js` file's syntax decides, not the `type` in its package.json. */
export function isCommonJs(path: string, code: string): boolean {
  if (extensionOf(path) !== ".js") return extensionOf(path) === ".cjs";
  if (!/\b(?:exports|require)\b/.test(code)) return false;
  if (!/\b(?:export|import)\b/.test(code)) return true;
  return !parseSync("module.js", code, { sourceType: "unambiguous" }).module.hasModuleSyntax;
}
