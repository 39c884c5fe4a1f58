import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { bracketCost, maxCodeDepth, tooDeepAt } from "../../parse/limits.ts";
import { formatBytes } from "./bytes.ts";
import { FILE_START, fileAt } from "./locations.ts";
import { decodeSource } from "./decode.ts";
import { extensionOf, isInPackage } from "./paths.ts";

const SIZE_LIMITS: Readonly<Record<string, number>> = { ".lspa": 5e6, ".json": 250e6 };
const DEFAULT_SIZE_LIMIT = 25e6;
/** Without this flag, opening a named pipe would wait for its writer. */
const OPEN_FLAGS = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

/** Most files fit in here. A site may have very many, and asking for each one's size takes as long as reading it. */
const room = Buffer.allocUnsafeSlow(64 * 1024);

/** Refuses a file that is past a limit before any native tool, which it would crash or stall, can see it. May throw. */
export function readSource(path: string): SourceFile | Diagnostic {
  const bytes = readUpTo(path, SIZE_LIMITS[extensionOf(path)] ?? DEFAULT_SIZE_LIMIT);
  if (!Buffer.isBuffer(bytes)) return bytes;
  const file = decodeSource(path, bytes);
  if (!("text" in file) || !/\.[cm]?[jt]s$/i.test(path) || isInPackage(path)) return file;
  const tooDeep = tooDeepAt(file.text);
  return tooDeep ? diagnose(file, tooDeep, "code_too_deep", maxCodeDepth / bracketCost, maxCodeDepth) : file;
}

/** The bytes hold until the next call. */
function readUpTo(path: string, limit: number): Buffer | Diagnostic {
  const file = openSync(path, OPEN_FLAGS);
  try {
    const length = lengthInRoom(file);
    if (length !== undefined) return room.subarray(0, length);
    const stats = fstatSync(file);
    if (!stats.isFile()) throw new Error("it is not an ordinary file");
    if (stats.size <= limit) return readFileSync(file);
    return diagnose(fileAt(path), FILE_START, "file_too_large", formatBytes(stats.size), formatBytes(limit));
  } finally {
    closeSync(file);
  }
}

/** Reads the file into `room`. Gives `undefined` if it does not fit, is empty, or is no ordinary file. */
function lengthInRoom(file: number): number | undefined {
  try {
    let length = 0;
    for (let count = -1; count !== 0 && length < room.length; length += count) {
      count = readSync(file, room, length, room.length - length, length);
    }
    return length > 0 && length < room.length ? length : undefined;
  } catch {
    return undefined;
  }
}
