import { bindLate } from "../reactive/effects.ts";
import { fail, onDispose, owner } from "../reactive/owner.ts";
import { hooks } from "../router/hooks.ts";
import { inBrowser } from "../shared/environment.ts";
import { serverBase } from "./calls.ts";
import { LIVE_PATH } from "./wire.ts";

interface Subscriber {
  channel_: string;
  /** It may have missed something before it subscribed. */
  isBehind_?: boolean;
  wake_: () => void;
}

const subscribers = new Set<Subscriber>();
let stream: EventSource | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let failures = 0;
/** When the stream last opened or had a message. */
let heardAt = 0;

/** One stream serves all subscribers. A hidden tab gives it up, since a browser allows few connections to a host. */
function connect(): void {
  const channels = new Set([...subscribers].map(({ channel_ }) => `channel=${encodeURIComponent(channel_)}`));
  const url = new URL(`${serverBase}${LIVE_PATH}?${[...channels].sort().join("&")}`, location.href).href;
  if (!document.hidden && stream?.url === url && stream.readyState === EventSource.OPEN) {
    for (const { isBehind_, wake_ } of subscribers) if (isBehind_) wake_();
    return;
  }
  stream?.close();
  if (document.hidden || !subscribers.size) return;
  stream = new EventSource(url);
  // Whatever was published while there was no stream has been missed.
  stream.onopen = () => {
    failures = 0;
    heardAt = performance.now();
    for (const { wake_ } of subscribers) wake_();
  };
  stream.onmessage = ({ data }: MessageEvent<string>) => {
    const published: unknown = JSON.parse(data);
    heardAt = performance.now();
    for (const { channel_, wake_ } of subscribers) if (channel_ === published) wake_();
  };
  // The browser's own retry gives up for good on a proxy's error page.
  stream.onerror = () => {
    stream!.close();
    connectAfter(Math.min(500 * 2 ** failures++, 15_000) * (0.5 + Math.random()));
  };
}

function connectAfter(delay: number): void {
  clearTimeout(timer);
  timer = setTimeout(connect, delay);
}

/**
 * Calls `refresh` once the page is connected, and again whenever the server publishes on the channel, until the
 * component unmounts. Gives a function that stops it earlier.
 */
export function live(channel: string | (() => string), refresh: () => unknown): () => void {
  if (!inBrowser) return () => {};
  const self = owner;
  let isRunning = false;
  let isStale = false;
  let isStopped = false;

  const wake = async (): Promise<void> => {
    isStale = true;
    subscriber.isBehind_ = false;
    if (isRunning) return;
    // However much is published during one call, one more call catches up.
    for (isRunning = true; isStale && !isStopped;) {
      isStale = false;
      try {
        await refresh();
      } catch (error) {
        fail(error, self);
      }
    }
    isRunning = false;
  };
  const subscriber: Subscriber = { channel_: "", wake_: wake };
  const stop = (): void => {
    isStopped = true;
    subscribers.delete(subscriber);
    connectAfter(0);
  };

  bindLate(() => {
    if (isStopped) return;
    subscriber.channel_ = typeof channel === "string" ? channel : channel();
    // A component that a refresh has started anew has fresh data. To wake it could start that refresh again, without end.
    subscriber.isBehind_ = (hooks.askedAt_ ?? -1) < heardAt;
    subscribers.add(subscriber);
    connectAfter(0);
  });
  document.addEventListener("visibilitychange", connect);
  onDispose(stop);
  return stop;
}
