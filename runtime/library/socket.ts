import { bindLate } from "../reactive/effects.ts";
import { untrack } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { inBrowser } from "../shared/environment.ts";
import { cells } from "./per-page.ts";

export type SocketStatus = "connecting" | "open" | "reconnecting" | "closed";

export interface SocketOptions<Message> {
  /** Turns the text of a message into a value, as `JSON.parse` does. */
  parse?: (text: string) => Message;
  onMessage?: (message: Message) => unknown;
  /** Called for each connection, before the waiting messages are sent: the place to sign in or subscribe. */
  onOpen?: () => unknown;
  /** How many of the latest messages `messages` holds. The default is 100. */
  keep?: number;
  /** The first wait in milliseconds (500), which doubles up to `maxDelay` (30,000); or `false` to stay closed. */
  reconnect?: false | { delay?: number; maxDelay?: number };
  protocols?: string | string[];
}

export interface Socket<Message> {
  readonly status: SocketStatus;
  /** Oldest first. */
  readonly messages: readonly Message[];
  /** Sends text and binary data as they are, and anything else as JSON. Waits for the connection if need be. */
  readonly send: (message: unknown) => void;
  /** Closes the connection until `open` is called, and drops what has not been sent. */
  readonly close: () => void;
  readonly open: () => void;
}

type Outgoing = Parameters<WebSocket["send"]>[0];

function encode(message: unknown): Outgoing {
  const isBinary = message instanceof Blob || message instanceof ArrayBuffer || ArrayBuffer.isView(message);
  return isBinary || typeof message === "string" ? (message as Outgoing) : JSON.stringify(message);
}

/** A WebSocket that reconnects, and closes at unmount. Given a function, it follows the URL that this returns. */
export function socket<Message = string>(
  url: string | URL | (() => string | URL),
  { parse, onMessage, onOpen, keep = 100, reconnect = {}, protocols }: SocketOptions<Message> = {},
): Socket<Message> {
  let address: URL | undefined;
  let connection: WebSocket | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failures = 0;
  let unmounted = false;
  const unsent: Outgoing[] = [];

  const hangUp = (): void => {
    clearTimeout(timer);
    if (connection) connection.onopen = connection.onmessage = connection.onclose = null;
    connection?.close();
    connection = undefined;
  };

  const connect = (): void => {
    hangUp();
    if (!address || unmounted) return;
    const opened = (connection = new WebSocket(address, protocols));
    opened.onopen = () => {
      failures = 0;
      self.status = "open";
      onOpen?.();
      for (const message of unsent.splice(0)) opened.send(message);
    };
    opened.onmessage = ({ data }: MessageEvent<unknown>) => {
      const message = parse && typeof data === "string" ? parse(data) : (data as Message);
      self.messages = keep > 0 ? [...self.messages, message].slice(-keep) : [];
      onMessage?.(message);
    };
    opened.onclose = () => {
      if (!reconnect) return close();
      const { delay = 500, maxDelay = 30_000 } = reconnect;
      self.status = "reconnecting";
      // Spread out, so that the visitors of a server that has restarted do not all return at once.
      timer = setTimeout(connect, Math.min(delay * 2 ** failures++, maxDelay) * (1 - Math.random() / 4));
    };
  };

  const start = (): void => {
    failures = 0;
    if (!unmounted) self.status = "connecting";
    connect();
  };
  const open = (): void => {
    if (untrack(() => self.status) === "closed") start();
  };
  const close = (): void => {
    hangUp();
    unsent.length = 0;
    self.status = "closed";
  };
  const send = (message: unknown): void => {
    if (connection?.readyState === 1 /* OPEN */) connection.send(encode(message));
    else if (inBrowser && !unmounted) unsent.push(encode(message));
  };

  const self = cells({ status: "connecting" as SocketStatus, messages: [] as Message[], send, close, open });
  if (inBrowser) {
    bindLate(() => {
      const next = new URL(typeof url === "function" ? url() : url, location.href);
      next.protocol = next.protocol.replace("http", "ws");
      if (next.href === address?.href) return;
      address = next;
      untrack(() => self.status === "closed" || start());
    });
    onDispose(() => ((unmounted = true), close()));
  }
  return self;
}
