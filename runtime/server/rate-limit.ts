import type { Guard } from "../calls/types.ts";
import { ActionError } from "./action-error.ts";
import { type Duration, milliseconds } from "./duration.ts";
import { currentExchange, currentScope, type ServerRequest } from "./request.ts";
import { sharedStore, storeKey } from "./store.ts";

export interface RateLimitOptions {
  /** The calls that one client may make in a window. */
  readonly max: number;
  readonly window: Duration;
  /** Tells clients apart. Default: the address. */
  readonly key?: (request: ServerRequest) => string | number | Promise<string | number>;
  /** Limits with the same name share their count. By default, each guarded function has its own. */
  readonly name?: string;
}

/** Refuses with 429 and `Retry-After` once a client has used up its calls. */
export function rateLimit({ max, window, key, name }: RateLimitOptions): Guard {
  if (!(max >= 0)) throw new RangeError(`The \`max\` of rateLimit must be a number from 0, not ${max}.`);
  const length = milliseconds(window, "The `window` of rateLimit");
  return async (_request, next) => {
    const exchange = currentExchange();
    // Setup makes this guard afresh for each call, so the count is keyed by the guarded function, not by this closure.
    const limitName = name ?? currentScope()?.guarding ?? `${max}/${length}`;
    const client = key ? await key(exchange) : networkOf(exchange.address);
    const { count, remaining } = await sharedStore().count(storeKey("rate", limitName, client), length);
    if (count <= max) return next();
    const seconds = Math.max(1, Math.ceil(remaining / 1000));
    exchange.responseHeaders.set("retry-after", String(seconds));
    throw new ActionError(`Too many requests. Try again in ${seconds} ${seconds === 1 ? "second" : "seconds"}.`, 429);
  };
}

/** The key for an address: for IPv6 its /64 network, since one client commonly has all of that. */
function networkOf(address: string): string {
  const isIpv6 = address.includes(":") && URL.canParse(`http://[${address}]`);
  // Some proxies add the port to an IPv4 address.
  if (!isIpv6) return address.replace(/(?<=\.\d+):\d+$/, "");
  const halves = new URL(`http://[${address}]`).hostname.slice(1, -1).split("::");
  const [head = [], tail = []] = halves.map((half) => half.split(":").filter(Boolean));
  const zeros = Array.from({ length: 8 - head.length - tail.length }, () => "0");
  return [...head, ...zeros, ...tail].slice(0, 4).join(":");
}
