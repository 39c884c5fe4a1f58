import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, extname, join, sep } from "node:path";
import { isNotFound } from "./system-errors.ts";
import { isInside, isJunkFile } from "./paths.ts";

export type EntryKind = "file" | "folder" | "broken";

type Entries = ReadonlyMap<string, EntryKind>;

export interface FoundEntry {
  readonly path: string;
  readonly kind: EntryKind;
  /** False if the name on disk is in another case: it would be found on some systems only. */
  readonly exact: boolean;
}

/** Folders' contents, each read once. Looking names up here makes every system treat case alike. */
export class Listings {
  readonly #folders = new Map<string, Entries>();
  /** A folder's names by their lower case, made when one is first missed there. */
  readonly #alike = new WeakMap<Entries, Map<string, string[]>>();
  readonly #onUnreadable: (folder: string, error: unknown) => void;

  constructor(onUnreadable: (folder: string, error: unknown) => void) {
    this.#onUnreadable = onUnreadable;
  }

  /** A folder's entries, sorted by name; empty if there is no such folder. A link has the kind of its target. */
  entries(folder: string): Entries {
    let entries = this.#folders.get(folder);
    if (!entries) {
      entries = this.#list(folder);
      this.#folders.set(folder, entries);
    }
    return entries;
  }

  /** Follows `segments` from `folder`. An extension's case and the form of accents make no difference. */
  find(folder: string, segments: readonly string[]): FoundEntry | undefined {
    let found: FoundEntry = { path: folder, kind: "folder", exact: true };
    for (const segment of segments) {
      if (segment === "" || segment === ".") continue;
      const next: FoundEntry | undefined =
        segment === ".." ? { ...found, path: dirname(found.path) } : this.#child(found.path, segment);
      if (!next || found.kind !== "folder") return undefined;
      found = { ...next, exact: found.exact && next.exact };
    }
    return found;
  }

  /**
   * Every file below `folder`, except junk files and what `skips` accepts. A link back to a folder above is not
   * followed.
   */
  walk(folder: string, skips: (name: string, path: string, kind: EntryKind) => boolean): string[] {
    const files: string[] = [];
    const visit = (current: string, above: readonly string[]): void => {
      const entries = this.entries(current);
      if (entries.size === 0) return;
      const real = realPathOf(current);
      if (above.some((ancestor) => isInside(ancestor, real))) return;
      const prefix = join(current, sep);
      for (const [name, kind] of entries) {
        const path = prefix + name;
        if (isJunkFile(name) || skips(name, path, kind)) continue;
        if (kind === "folder") visit(path, [...above, real]);
        else files.push(path);
      }
    };
    visit(folder, []);
    return files;
  }

  /** Forgets what a change at `path` may have outdated: the folders above it and below it. */
  invalidate(path: string): void {
    for (const folder of this.#folders.keys()) {
      if (isInside(path, folder) || isInside(folder, path)) this.#folders.delete(folder);
    }
  }

  keepOnly(root: string): void {
    for (const folder of this.#folders.keys()) if (!isInside(folder, root)) this.#folders.delete(folder);
  }

  #child(folder: string, name: string): FoundEntry | undefined {
    const entries = this.entries(folder);
    const kind = entries.get(name);
    if (kind) return { path: join(folder, name), kind, exact: true };
    const wanted = canonical(name);
    const alike = this.#namesAlike(entries).get(wanted.toLowerCase()) ?? [];
    const same = alike.find((other) => canonical(other) === wanted);
    const match = same ?? alike[0];
    if (match === undefined) return undefined;
    return { path: join(folder, match), kind: entries.get(match)!, exact: same !== undefined };
  }

  #namesAlike(entries: Entries): Map<string, string[]> {
    let names = this.#alike.get(entries);
    if (!names) {
      names = new Map<string, string[]>();
      this.#alike.set(entries, names);
      for (const name of entries.keys()) {
        const key = name.normalize().toLowerCase();
        names.set(key, [...(names.get(key) ?? []), name]);
      }
    }
    return names;
  }

  #list(folder: string): Map<string, EntryKind> {
    try {
      const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
      return new Map(entries.map((entry) => [entry.name, kindOf(folder, entry)]));
    } catch (error) {
      if (!isNotFound(error)) this.#onUnreadable(folder, error);
      return new Map();
    }
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function canonical(name: string): string {
  const extension = extname(name);
  return (name.slice(0, name.length - extension.length) + extension.toLowerCase()).normalize();
}

function kindOf(folder: string, entry: Dirent): EntryKind {
  try {
    const target = entry.isSymbolicLink() ? statSync(join(folder, entry.name)) : entry;
    if (target.isDirectory()) return "folder";
    return target.isFile() ? "file" : "broken";
  } catch {
    return "broken";
  }
}
