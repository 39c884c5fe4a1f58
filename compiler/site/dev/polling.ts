// Finds changes by polling, for disks that send no events: a container's shared folder, or Windows' disk under WSL.
import { readdirSync, type Stats, statSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { FolderListener, FollowFolder } from "./folder-events.ts";

const SHORTEST_PAUSE_MS = 200;
/** A pause is this many times as long as the round before it, so that a large site keeps no core busy. */
const PAUSE_FACTOR = 3;

interface PolledFolder {
  readonly folder: string;
  readonly listener: FolderListener;
  /** Each entry's size and times, by its name. */
  stamps: Map<string, string>;
}

export function polledEvents(): FollowFolder {
  const followed = new Set<PolledFolder>();
  let isPolling = false;

  const poll = async (): Promise<void> => {
    isPolling = true;
    for (let pause = 0; followed.size > 0;) {
      await sleep(Math.max(pause, SHORTEST_PAUSE_MS), undefined, { ref: false });
      const start = performance.now();
      const changes: [PolledFolder, string[]][] = [];
      for (const polled of followed) changes.push([polled, await changedNames(polled)]);
      pause = (performance.now() - start) * PAUSE_FACTOR;
      // The changes are reported together, so that they count as one save.
      for (const [polled, names] of changes) if (followed.has(polled)) for (const name of names) polled.listener(name);
    }
    isPolling = false;
  };

  return (folder, listener) => {
    const stamps = new Map(readdirSync(folder).map((name) => [name, stampNow(join(folder, name))]));
    const polled = { folder, listener, stamps };
    followed.add(polled);
    if (!isPolling) void poll();
    return () => void followed.delete(polled);
  };
}

async function changedNames(polled: PolledFolder): Promise<string[]> {
  const { folder, stamps: before } = polled;
  const names = await readdir(folder).catch(() => []);
  const stamped = names.map(async (name) => [name, await stat(join(folder, name)).then(stampOf, () => "")] as const);
  const now = new Map(await Promise.all(stamped));
  polled.stamps = now;
  return [...new Set([...before.keys(), ...names])].filter((name) => before.get(name) !== now.get(name));
}

function stampNow(path: string): string {
  try {
    return stampOf(statSync(path));
  } catch {
    return "";
  }
}

/** A folder's times change with its entries, which are polled by themselves. */
function stampOf(stats: Stats): string {
  return stats.isDirectory() ? "folder" : `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
