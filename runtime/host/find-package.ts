import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** The first of these paths from a module's folder that exists. Without any it is the first, whose loading then fails. */
export function firstPresent(paths: readonly string[], moduleUrl: string): string {
  const places = paths.map((path) => resolve(dirname(fileURLToPath(moduleUrl)), path));
  return places.find((path) => existsSync(path)) ?? places[0]!;
}

export function importFirstPresent(paths: readonly string[], moduleUrl: string): Promise<unknown> {
  return import(pathToFileURL(firstPresent(paths, moduleUrl)).href);
}
