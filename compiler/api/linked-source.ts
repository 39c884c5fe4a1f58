// `SpaFramework` takes a shell, components and static files from anywhere. This joins them into one source folder.
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export interface SourceParts {
  readonly "index.lspa": string;
  readonly components: string;
  readonly static: string;
}

const LINKED_NEIGHBOURS = /^(?:spa\.config\.(?:json|m?[jt]s)|\.env.*|middleware\.server\.[jt]s|pages|public)$/;

/** The folder that holds this process's linked source folders. It is removed on exit. */
let temporary: string | undefined;

/** Returns the components' parent if that is a source folder already, and otherwise a temporary folder of links. */
export function linkSource(parts: SourceParts): string {
  const home = dirname(parts.components);
  const entries = new Map<string, string>(Object.entries(parts));
  if ([...entries].every(([name, path]) => path === join(home, name))) return home;

  temporary ??= temporaryFolder();
  const root = mkdtempSync(join(temporary, "source-"));
  // The config and the middleware come along. Other neighbours are found from the real place of what imports them.
  for (const name of readdirSync(home)) {
    if (LINKED_NEIGHBOURS.test(name)) entries.set(name, join(home, name));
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
