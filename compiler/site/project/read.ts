import { readFileSync, statSync } from "node:fs";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { bracketCost, maxCodeDepth, tooDeepAt } from "../../parse/limits.ts";
import { formatBytes } from "./bytes.ts";
import { FILE_START, fileAt } from "./locations.ts";
import { decodeSource } from "./decode.ts";
import { extensionOf, isInPackage } from "./paths.ts";

const SIZE_LIMITS: Readonly<Record<string, number>> = { ".lspa": 5e6, ".json": 250e6 };
const DEFAULT_SIZE_LIMIT = 25e6;

/** Refuses a file that is past a limit before any native tool, which it would crash or stall, can see it. May throw. */
export function readSource(path: string): SourceFile | Diagnostic {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error("it is not an ordinary file");
  const limit = SIZE_LIMITS[extensionOf(path)] ?? DEFAULT_SIZE_LIMIT;
  if (stats.size > limit)
    return diagnose(fileAt(path), FILE_START, "file_too_large", formatBytes(stats.size), formatBytes(limit));

  const file = decodeSource(path, readFileSync(path));
  if (!("text" in file) || !/\.[cm]?[jt]s$/i.test(path) || isInPackage(path)) return file;
  const tooDeep = tooDeepAt(file.text);
  return tooDeep ? diagnose(file, tooDeep, "code_too_deep", maxCodeDepth / bracketCost, maxCodeDepth) : file;
}
