// Watches the entries of a folder through the operating system's events.
import { type FSWatcher, watch } from "node:fs";
import { basename, dirname, join } from "node:path";
import { realPathOf } from "../project/listing.ts";
import { isInside } from "../project/paths.ts";

/** Gets the name of an entry that may have changed, or `null` if the folder has to be looked at anew. */
export type FolderListener = (name: string | null) => void;

/** Starts to watch a folder, and returns the function that stops. Throws if the folder cannot be watched. */
export type FollowFolder = (folder: string, listener: FolderListener) => () => void;

export function systemEvents(): FollowFolder {
  return process.platform === "win32" ? eventsByTree() : eventsByFolder;
}

const eventsByFolder: FollowFolder = (folder, listener) => {
  const watcher = watch(folder, (_, name) => listener(name)).on("error", () => listener(null));
  return () => watcher.close();
};

/**
 * Watches only the topmost folders, each with all below it. On Windows a watcher holds its folder open, and no folder
 * above one that is held open can be renamed or deleted.
 */
function eventsByTree(): FollowFolder {
  /** The listeners by real path, since a recursive watcher does not see through links. */
  const listeners = new Map<string, Set<FolderListener>>();
  const trees = new Map<string, FSWatcher>();

  const notify = (folder: string, name: string | null): void => {
    for (const listener of listeners.get(folder) ?? []) listener(name);
  };
  const followedIn = (root: string): string[] => [...listeners.keys()].filter((folder) => isInside(folder, root));
  const closeTrees = (matches: (root: string) => boolean): void => {
    for (const [root, watcher] of trees) if (matches(root) && trees.delete(root)) watcher.close();
  };

  const openTree = (root: string): void => {
    const rescan = (): void => followedIn(root).forEach((folder) => notify(folder, null));
    const watcher = watch(root, { recursive: true }, (event, name) => {
      // There were more events than the system could hold.
      if (name === null) return rescan();
      const path = join(root, name);
      // A folder "changes" with each of its entries, which have events of their own.
      if (event !== "change" || !listeners.has(path)) notify(dirname(path), basename(path));
    });
    watcher.on("error", () => {
      closeTrees((other) => other === root);
      rescan();
    });
    closeTrees((other) => isInside(other, root));
    trees.set(root, watcher);
  };

  return (folder, listener) => {
    const real = realPathOf(folder);
    if (![...trees.keys()].some((root) => isInside(real, root))) openTree(real);
    const own = listeners.get(real) ?? new Set();
    listeners.set(real, own.add(listener));
    return () => {
      if (own.delete(listener) && own.size === 0) listeners.delete(real);
      closeTrees((root) => followedIn(root).length === 0);
    };
  };
}
