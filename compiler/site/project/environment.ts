// The `.env` files. Their variables go into `process.env`, where the config, server code and packages look for them.
import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { parseEnv } from "node:util";
import type { SourceFolder } from "./folder.ts";

export type Mode = "development" | "production";

/** What the files have put into `process.env`, so that a later reading can take it back. */
const fromFiles = new Map<string, string>();

export function isEnvironmentFile(path: string): boolean {
  return /^\.env(?:\.|$)/i.test(basename(path));
}

/** The files that count, whether or not they exist. A later one wins. */
export function environmentFiles(folders: readonly string[], mode: Mode): string[] {
  const names = [".env", ".env.local", `.env.${mode}`, `.env.${mode}.local`];
  return names.flatMap((name) => folders.toReversed().map((folder) => join(folder, name)));
}

/** `process.env` without what the files have added. */
export function realEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name, value]) => fromFiles.get(name) !== value));
}

export function loadEnvironment(source: SourceFolder, mode: Mode): void {
  for (const [name, value] of fromFiles) if (process.env[name] === value) delete process.env[name];
  fromFiles.clear();
  const written: Record<string, string> = {};
  for (const path of environmentFiles(source.homes, mode)) {
    // A folder named `.env` is a Python virtual environment.
    if (statSync(path, { throwIfNoEntry: false })?.isFile())
      Object.assign(written, parseEnv(source.read(path)?.text ?? ""));
  }
  for (const name of Object.keys(written)) {
    if (process.env[name] === undefined) fromFiles.set(name, expandVariable(name, written, [])!);
  }
  for (const [name, value] of fromFiles) process.env[name] = value;
}

/** Replaces `${NAME}` and `${NAME:-default}`. A bare `$` stays, as passwords have it. */
function expandVariable(
  name: string,
  written: Readonly<Record<string, string>>,
  within: readonly string[],
): string | undefined {
  if (process.env[name] !== undefined || within.includes(name) || !Object.hasOwn(written, name))
    return process.env[name];
  return written[name]!.replace(/\\\$|\$\{(\w+)(?::-([^}]*))?\}/g, (_, other?: string, fallback: string = "") =>
    other === undefined ? "$" : expandVariable(other, written, [...within, name]) || fallback,
  );
}
