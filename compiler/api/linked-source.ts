// A source folder for parts that lie apart, or under other names than a source folder has for them.
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export interface SourceParts {
  readonly "index.lspa": string;
  readonly components: string;
  readonly static: string;
}

export interface LinkedSource {
  readonly root: string;
  remove(): void;
}

/** The folder around the components itself, if all is in its place; else a temporary one that holds links. */
export function linkSource(parts: SourceParts): LinkedSource {
  const home = dirname(parts.components);
  const entries = new Map<string, string>(Object.entries(parts));
  if ([...entries].every(([name, path]) => path === join(home, name))) return { root: home, remove() {} };

  const root = mkdtempSync(join(tmpdir(), "moonc-source-"));
  const remove = (): void => {
    process.off("exit", remove);
    rmSync(root, { recursive: true, force: true });
  };
  process.on("exit", remove);
  // The config and the middleware come along. Other neighbours are found from the real place of what imports them.
  for (const name of readdirSync(home)) {
    if (/^(?:spa\.config\.json|middleware\.server\.[jt]s|pages|public)$/.test(name))
      entries.set(name, join(home, name));
  }
  for (let folder = home; !entries.has("node_modules") && folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, "node_modules"))) entries.set("node_modules", join(folder, "node_modules"));
  }
  for (const [name, path] of entries) if (existsSync(path)) link(path, join(root, name));
  return { root, remove };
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
