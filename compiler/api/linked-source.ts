// A source folder for parts that lie apart, or under other names than a source folder has for them.
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export interface SourceParts {
  readonly "index.lspa": string;
  readonly components: string;
  readonly static: string;
}

/** Holds the linked folders of this process, and goes when it ends. */
let temporary: string | undefined;

/** The folder around the components itself, if all is in its place; else a temporary one that holds links. */
export function linkSource(parts: SourceParts): string {
  const home = dirname(parts.components);
  const entries = new Map<string, string>(Object.entries(parts));
  if ([...entries].every(([name, path]) => path === join(home, name))) return home;

  const root = mkdtempSync(join((temporary ??= temporaryFolder()), "source-"));
  // The config and the middleware come along. Other neighbours are found from the real place of what imports them.
  for (const name of readdirSync(home)) {
    if (/^(?:spa\.config\.(?:json|m?[jt]s)|\.env.*|middleware\.server\.[jt]s|pages|public)$/.test(name))
      entries.set(name, join(home, name));
  }
  for (let folder = home; !entries.has("node_modules") && folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, "node_modules"))) entries.set("node_modules", join(folder, "node_modules"));
  }
  for (const [name, path] of entries) if (existsSync(path)) link(path, join(root, name));
  return root;
}

function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "moonc-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function link(target: string, path: string): void {
  if (statSync(target).isDirectory()) return symlinkSync(target, path, "junction");
  try {
    symlinkSync(target, path);
  } catch {
    // Windows lets only some users link to a file.
    copyFileSync(target, path);
  }
}
