import { createHash } from "node:crypto";
import { memoryStore } from "./memory-store.ts";

/** Where `rateLimit`, `cached` and `publish` keep what several servers must agree on. Times are milliseconds. */
export interface SharedStore {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string, ttl: number): Promise<void>;
  /** Adds one, atomically, to a count that ends `window` after its first. `remaining` is the time until then. */
  count(key: string, window: number): Promise<{ count: number; remaining: number }>;
  publish(channel: string): Promise<void>;
  /** Calls `wake` for each `publish` on any server, and with no channel if some may have been missed. */
  subscribe(wake: (channel?: string) => void): void;
}

let current: SharedStore | undefined;

/** The open `live` streams of this process, by channel. */
const listeners = new Map<string, Set<(channel: string) => void>>();

/** Replaces the process's own memory. Call it at the top of `middleware.server.ts`. */
export function useStore(store: SharedStore): void {
  if (current === store) return;
  current = store;
  store.subscribe((published) => {
    if (current !== store) return;
    for (const channel of published === undefined ? listeners.keys() : [published]) {
      for (const wake of listeners.get(channel) ?? []) wake(channel);
    }
  });
}

export function sharedStore(): SharedStore {
  if (!current) useStore(memoryStore());
  return current!;
}

/** Calls `wake` for each `publish` on one of the channels. Gives the function that stops it. */
export function onPublish(channels: ReadonlySet<string>, wake: (channel: string) => void): () => void {
  for (const channel of channels) listeners.set(channel, (listeners.get(channel) ?? new Set()).add(wake));
  return () => {
    for (const channel of channels) {
      listeners.get(channel)?.delete(wake);
      if (listeners.get(channel)?.size === 0) listeners.delete(channel);
    }
  };
}

/** A key for the shared store. The parts are hashed, so it is short and holds no visitor's data. */
export function storeKey(kind: string, ...parts: unknown[]): string {
  return `${kind}:${createHash("sha256").update(JSON.stringify(parts)).digest("base64url")}`;
}
