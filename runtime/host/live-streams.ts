// The event streams through which `publish` reaches `live`. They carry a channel's name and nothing else.
import { ActionError } from "../server/action-error.ts";
import { listeners, sharedStore } from "../server/store.ts";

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
    sharedStore();

    // Nothing is queued for a slow reader but the names of the channels that it has yet to hear of.
    const due = new Set<string>();
    let text = ":\n\n";
    let resume: (() => void) | undefined;
    const wake = (channel: string): void => (due.add(channel), resume?.());
    const heartbeat = setInterval(() => ((text = ":\n\n"), resume?.()), HEARTBEAT_MS).unref();
    const end = (): void => {
      clearInterval(heartbeat);
      this.#open.delete(end);
      for (const channel of channels) {
        listeners.get(channel)?.delete(wake);
        if (listeners.get(channel)?.size === 0) listeners.delete(channel);
      }
      resume?.();
    };
    this.#open.add(end);
    for (const channel of channels) listeners.set(channel, (listeners.get(channel) ?? new Set()).add(wake));

    let isCancelled = false;
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      if (!text && due.size === 0 && this.#open.has(end)) await new Promise<void>((resolve) => (resume = resolve));
      if (isCancelled) return;
      if (!this.#open.has(end)) return controller.close();
      for (const channel of due) text += `data: ${JSON.stringify(channel)}\n\n`;
      controller.enqueue(Buffer.from(text));
      due.clear();
      text = "";
    };
    const stream = new ReadableStream({ pull, cancel: () => ((isCancelled = true), end()) });
    const headers = { "content-type": "text/event-stream", "cache-control": "no-store", "x-accel-buffering": "no" };
    return new Response(stream, { headers });
  }

  endAll(): void {
    for (const end of this.#open) end();
  }
}
