import type { SharedStore } from "./store.ts";

/** The part of a client from the `redis` or `@redis/client` package that the store uses. */
export interface RedisClient {
  readonly isOpen: boolean;
  readonly isReady: boolean;
  connect(): Promise<unknown>;
  duplicate(): RedisClient;
  sendCommand(command: string[], options?: { abortSignal?: AbortSignal }): Promise<unknown>;
  subscribe(channel: string, listener: (message: string) => void): Promise<unknown>;
  on(event: "error" | "ready", listener: (error?: Error) => void): unknown;
}

export interface RedisStoreOptions {
  /** Put before every key, so that sites can share a Redis. Default: `"lspa:"`. */
  readonly prefix?: string;
}

const TIMEOUT_MS = 2000;

/** Counting is one script, so that no count is ever left without an expiry. */
const COUNT = `local count = redis.call("INCR", KEYS[1])
if count == 1 then redis.call("PEXPIRE", KEYS[1], ARGV[1]) end
return { count, redis.call("PTTL", KEYS[1]) }`;

/** A store in Redis. It connects the client if need be, and opens a second connection for `publish`. */
export function redisStore(client: RedisClient, { prefix = "lspa:" }: RedisStoreOptions = {}): SharedStore {
  const connected = keepConnected(client);
  const send = (...command: string[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const controller = new AbortController();
      // With the signal, the client drops a command that it has queued but not yet written.
      const options = { abortSignal: controller.signal };
      const giveUp = (): void => {
        reject(new Error("Redis does not answer."));
        controller.abort();
      };
      const timer = setTimeout(giveUp, TIMEOUT_MS);
      // While the connection is down, the client would queue commands without bound.
      void Promise.resolve(client.isReady || connected)
        .then(() => {
          const canSend = client.isReady && !controller.signal.aborted;
          return canSend ? client.sendCommand(command, options).then(resolve) : giveUp();
        })
        .catch(reject)
        .finally(() => clearTimeout(timer));
    });

  return {
    get: async (key) => ((await send("GET", prefix + key)) as string | null) ?? undefined,
    async set(key, value, ttl) {
      await send("SET", prefix + key, value, "PX", String(ttl));
    },
    async count(key, window) {
      const [count, remaining] = (await send("EVAL", COUNT, "1", prefix + key, String(window))) as [number, number];
      return { count, remaining };
    },
    async publish(channel) {
      await send("PUBLISH", `${prefix}live`, channel);
    },
    subscribe(wake) {
      const subscriber = client.duplicate();
      void keepConnected(subscriber)
        .then(() => subscriber.subscribe(`${prefix}live`, (channel) => wake(channel)))
        .then(() => {
          wake();
          subscriber.on("ready", () => wake());
        }, report);
    },
  };
}

function report(error: unknown): void {
  console.error(`Redis: ${(error instanceof Error && error.message) || String(error)}`);
}

/** The client reconnects by itself, as long as someone takes its errors. Each outage is reported once. */
function keepConnected(client: RedisClient): Promise<unknown> {
  let isDown = false;
  client.on("ready", () => (isDown = false));
  client.on("error", (error) => {
    if (!isDown) report(error);
    isDown = true;
  });
  return client.isOpen ? Promise.resolve() : client.connect().catch(report);
}
