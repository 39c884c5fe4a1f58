// The event streams through which `publish` reaches `live`. They carry a channel's name and nothing else.
import { ActionError } from "../server/action-error.ts";
import { onPublish } from "../server/store.ts";

const MAX_CHANNELS = 100;
const MAX_STREAMS = 10_000;
/** Proxies close a connection that stays silent. */
const HEARTBEAT_MS = 25_000;

export class LiveStreams {
  /** The function that ends each stream. */
  readonly #open = new Set<() => void>();

  open(url: URL): Response {
    const channels = new Set(url.searchParams.getAll("channel"));
    if (channels.size === 0 || channels.size > MAX_CHANNELS) {
      throw new ActionError(`Name from 1 to ${MAX_CHANNELS} channels.`);
    }
    if (this.#open.size >= MAX_STREAMS) throw new ActionError("Too many live connections.", 503);

    // Nothing is queued for a slow reader but the names of the channels that it has yet to hear of.
    const due = new Set<string>();
    let resume: (() => void) | undefined;
    let heartbeat: NodeJS.Timeout | undefined;
    let unsubscribe: (() => void) | undefined;
    let isCancelled = false;
    const wake = (channel: string): void => {
      due.add(channel);
      resume?.();
    };
    const begin = (): void => {
      heartbeat = setInterval(() => resume?.(), HEARTBEAT_MS).unref();
      this.#open.add(end);
      unsubscribe = onPublish(channels, wake);
    };
    const end = (): void => {
      clearInterval(heartbeat);
      this.#open.delete(end);
      unsubscribe?.();
      resume?.();
    };

    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      // The stream begins with its first read, so a response that middleware drops holds on to nothing.
      if (!heartbeat) begin();
      else if (due.size === 0 && this.#open.has(end)) await new Promise<void>((resolve) => (resume = resolve));
      if (isCancelled) return;
      if (!this.#open.has(end)) return controller.close();
      const events = [...due].map((channel) => `data: ${JSON.stringify(channel)}\n\n`);
      due.clear();
      controller.enqueue(Buffer.from(events.join("") || ":\n\n"));
    };
    const cancel = (): void => {
      isCancelled = true;
      end();
    };
    const stream = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
    const headers = { "content-type": "text/event-stream", "cache-control": "no-store", "x-accel-buffering": "no" };
    return new Response(stream, { headers });
  }

  endAll(): void {
    for (const end of this.#open) end();
  }
}
