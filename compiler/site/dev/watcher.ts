// Tells of changed files at once. It watches folders, not files, so a save by rename is seen like any other.
import { lstatSync, readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { contentHash } from "../project/bytes.ts";
import type { Change } from "../project/derivations.ts";
import { isNotFound } from "../project/system-errors.ts";
import { realPathOf } from "../project/listing.ts";
import { isInside } from "../project/paths.ts";
import { type FollowFolder, systemEvents } from "./folder-events.ts";
import { polledEvents } from "./polling.ts";

export type { Change };

export interface WatcherOptions {
  /** Polls, in place of the system's events. */
  readonly poll?: boolean | undefined;
  /** Whether a file or folder in a tree is of no interest. */
  readonly skips: (path: string) => boolean;
  readonly onChanges: (changes: Change[]) => void;
  readonly onFailure: (folder: string, error: unknown) => void;
}

interface Folder {
  readonly stop: () => void;
  /** The folder's entries, as last seen. */
  readonly names: Set<string>;
  /** Whether all of its entries are followed, and its subfolders too. */
  isTree: boolean;
}

/** How long a file may be missing or empty in the middle of a save. */
const SAVE_GAP_MS = 120;
/** More changed paths than this at once suggest a checkout rather than a save, so more are likely to follow. */
const BURST_SIZE = 8;
const BURST_GAP_MS = 50;
const LONGEST_BURST_MS = 1000;
const LARGEST_HASHED = 1_000_000;

export class Watcher {
  readonly #options: WatcherOptions;
  readonly #followFolder: FollowFolder;
  readonly #folders = new Map<string, Folder>();
  /** Paths that are followed one by one, and whether each is followed as a tree. */
  readonly #singles = new Map<string, boolean>();
  /** The links to each file, by the file's real path. */
  readonly #links = new Map<string, Set<string>>();
  readonly #touched = new Set<string>();
  readonly #halfSaved = new Map<string, NodeJS.Timeout>();
  readonly #lastSeen = new Map<string, string>();
  #burst: { since: number; timer: NodeJS.Timeout } | undefined;
  #isClosed = false;

  constructor(options: WatcherOptions) {
    this.#options = options;
    this.#followFolder = options.poll ? polledEvents() : systemEvents();
  }

  /** Follows a file, which need not exist yet, or a folder with all that is in it. */
  follow(path: string, asTree = false): void {
    if (this.#isClosed || (this.#singles.has(path) && (this.#singles.get(path) || !asTree))) return;
    this.#singles.set(path, asTree);
    this.#open(dirname(path));
    if (asTree) this.#openTree(path, []);
    this.#followLink(path);
  }

  close(): void {
    this.#isClosed = true;
    for (const { stop } of this.#folders.values()) stop();
    for (const timer of this.#halfSaved.values()) clearTimeout(timer);
    clearTimeout(this.#burst?.timer);
  }

  #open(path: string): Folder | undefined {
    if (this.#folders.has(path)) return this.#folders.get(path);
    let stop: (() => void) | undefined;
    try {
      // Watched before it is listed, so that nothing falls between the two.
      stop = this.#followFolder(path, (name) => this.#touch(name === null ? path : join(path, name)));
      this.#folders.set(path, { stop, names: new Set(readdirSync(path)), isTree: false });
    } catch (error) {
      stop?.();
      if (!isNotFound(error)) this.#options.onFailure(path, error);
    }
    return this.#folders.get(path);
  }

  #openTree(path: string, above: readonly string[]): void {
    const real = realPathOf(path);
    const folder = above.some((ancestor) => isInside(ancestor, real)) ? undefined : this.#open(path);
    if (!folder) return;
    folder.isTree = true;
    for (const entry of attempt(() => readdirSync(path, { withFileTypes: true })) ?? []) {
      const child = entry.isFile() ? undefined : join(path, entry.name);
      if (child === undefined || this.#options.skips(child)) continue;
      if (statOf(child)?.isDirectory()) this.#openTree(child, [...above, real]);
      else this.#followLink(child);
    }
  }

  #followLink(path: string): void {
    if (!attempt(() => lstatSync(path, { throwIfNoEntry: false }))?.isSymbolicLink()) return;
    const target = realPathOf(path);
    this.#links.set(target, (this.#links.get(target) ?? new Set<string>()).add(path));
    this.#open(dirname(target));
  }

  #touch(path: string): void {
    for (const link of this.#links.get(path) ?? []) if (link !== path) this.#touch(link);
    if (!this.#singles.has(path) && !this.#isInTree(path)) return;
    // One turn of the event loop gathers the events of one save.
    if (this.#touched.size === 0) setImmediate(() => this.#gather());
    this.#touched.add(path);
    if (this.#burst && performance.now() - this.#burst.since < LONGEST_BURST_MS) this.#burst.timer.refresh();
  }

  #isInTree(path: string): boolean {
    return this.#folders.get(dirname(path))?.isTree === true && !this.#options.skips(path);
  }

  #gather(): void {
    if (this.#touched.size <= BURST_SIZE) return this.#flush(true);
    this.#burst = { since: performance.now(), timer: setTimeout(() => this.#flush(false), BURST_GAP_MS) };
  }

  #flush(waitsForSave: boolean): void {
    const paths = [...this.#touched];
    this.#touched.clear();
    this.#burst = undefined;
    this.#report(paths, waitsForSave);
  }

  #report(paths: readonly string[], waitsForSave: boolean): void {
    const changes = this.#isClosed ? [] : paths.flatMap((path) => this.#examine(path, waitsForSave) ?? []);
    if (changes.length > 0) this.#options.onChanges(changes);
  }

  #examine(path: string, waitsForSave: boolean): Change | undefined {
    const names = this.#folders.get(dirname(path))?.names;
    const existed = names?.has(basename(path)) ?? false;
    const wasFolder = this.#folders.has(path);
    const stats = statOf(path);
    clearTimeout(this.#halfSaved.get(path));
    this.#halfSaved.delete(path);
    const isEmptyOrGone = stats ? stats.isFile() && stats.size === 0 : existed;
    if (waitsForSave && !wasFolder && isEmptyOrGone) {
      this.#halfSaved.set(
        path,
        setTimeout(() => this.#report([path], false), SAVE_GAP_MS),
      );
      return undefined;
    }

    if (stats) names?.add(basename(path));
    else names?.delete(basename(path));
    if (wasFolder || stats?.isDirectory()) this.#reopen(path);
    if (stats?.isFile() && !wasFolder) {
      this.#followLink(path);
      return this.#isAsLastSeen(path, stats) && existed ? undefined : { path, structural: !existed };
    }
    this.#lastSeen.delete(path);
    return stats || existed ? { path, structural: true } : undefined;
  }

  /**
   * Watches a folder afresh. It may have been replaced by another of the same name, which the old watcher would not
   * see.
   */
  #reopen(path: string): void {
    for (const [known, { stop }] of this.#folders) {
      if (!isInside(known, path)) continue;
      stop();
      this.#folders.delete(known);
    }
    if (this.#isInTree(path)) this.#openTree(path, [realPathOf(dirname(path))]);
    for (const [single, asTree] of this.#singles) {
      if (!isInside(single, path)) continue;
      this.#open(dirname(single));
      if (asTree) this.#openTree(single, []);
    }
  }

  /** One write may be announced twice. Times alone are too coarse to tell that from two writes. */
  #isAsLastSeen(path: string, { size, ctimeMs }: Stats): boolean {
    const content = size <= LARGEST_HASHED ? attempt(() => readFileSync(path)) : undefined;
    if (!content) return false;
    const seen = `${ctimeMs} ${contentHash(content)}`;
    const isSame = this.#lastSeen.get(path) === seen;
    this.#lastSeen.set(path, seen);
    return isSame;
  }
}

function statOf(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

/** Ignores a failed read. The file may be gone already, and then has an event of its own. */
function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
