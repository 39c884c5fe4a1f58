import type { FormPost } from "../forms/post.ts";
import { ambient } from "../render/ambient.ts";
import { cookieJar, type Cookies } from "./cookies.ts";

/** What middleware hands on to server functions. Add your own keys with `declare module "lspa/server"`. */
export interface Locals {
  [key: string]: unknown;
}

export interface ServerRequest {
  readonly method: string;
  /** As the visitor sees it, which behind a proxy needs `trust_proxy`. */
  readonly url: URL;
  readonly headers: Headers;
  readonly cookies: Cookies;
  /** The client's IP address; empty if the host does not tell. */
  readonly address: string;
  readonly locals: Locals;
  /** Added to the response. */
  readonly responseHeaders: Headers;
  /** Aborts when the time limit is over. */
  readonly signal: AbortSignal;
}

/** One request and what is added to its response. Each part is made when it is first used. */
export class Exchange implements ServerRequest {
  readonly raw: Request;
  /** Whether user code has looked at the request, so that the response may be meant for this visitor alone. */
  isPersonal = false;
  /** What `console.log` has printed, if that is being collected. */
  logs: string[] | undefined;
  /** `responseHeaders`, if anything has asked for those. */
  addedHeaders: Headers | undefined;
  readonly headers: Headers;
  /** The most bytes that the body may have. A server function may have a limit of its own. */
  bodyLimit = 2 ** 20;
  /** The body's bytes, once that of a call or a form has been read. */
  bodySize: number | undefined;
  /** A form that was sent without scripts, once its call has been made. */
  post: FormPost | undefined;
  /** The request is answered with a file, whose `Cache-Control` is the host's own. */
  isFile = false;
  readonly #socketAddress: string;
  readonly #proxies: number;
  #url: URL | undefined;
  #cookies: Cookies | undefined;
  #locals: Locals | undefined;
  #timeLimit: AbortController | undefined;

  constructor(raw: Request, socketAddress: string, proxies: number) {
    this.raw = raw;
    this.headers = raw.headers;
    this.#socketAddress = socketAddress;
    this.#proxies = proxies;
  }

  get method(): string {
    return this.raw.method;
  }

  get url(): URL {
    if (this.#url) return this.#url;
    const { protocol, host, pathname, search } = new URL(this.raw.url);
    const scheme = this.#forwarded("x-forwarded-proto") ?? protocol.slice(0, -1);
    const claimed = `${scheme === "https" ? scheme : "http"}://${this.#forwarded("x-forwarded-host") ?? host}`;
    const origin = URL.canParse(claimed) ? new URL(claimed).origin : `${protocol}//${host}`;
    this.#url = new URL(origin + pathname + search);
    return this.#url;
  }

  get address(): string {
    return (this.#forwarded("x-forwarded-for") ?? this.#socketAddress).replace(/^::ffff:(?=\d+\.)/i, "");
  }

  get cookies(): Cookies {
    const send = (cookie: string): void => this.responseHeaders.append("set-cookie", cookie);
    return (this.#cookies ??= cookieJar(this.headers.get("cookie"), this.url.protocol === "https:", send));
  }

  get locals(): Locals {
    return (this.#locals ??= {});
  }

  get responseHeaders(): Headers {
    return (this.addedHeaders ??= new Headers());
  }

  get signal(): AbortSignal {
    return (this.#timeLimit ??= new AbortController()).signal;
  }

  abort(reason: Error): void {
    (this.#timeLimit ??= new AbortController()).abort(reason);
  }

  /**
   * Reads an `X-Forwarded-*` header. Each proxy appends what it saw, so only the last entries are trusted; the client
   * may have sent the others.
   */
  #forwarded(header: string): string | undefined {
    const entries = this.#proxies > 0 ? this.headers.get(header)?.split(",") : undefined;
    return entries?.[Math.max(0, entries.length - this.#proxies)]?.trim() || undefined;
  }
}

export interface RequestScope {
  /** Absent at build time. */
  readonly exchange?: Exchange | undefined;
  /** Names the server function or `load` whose guards are running. */
  readonly guarding?: string | undefined;
  /** Inside a `cached` function whose result all visitors share. */
  readonly isShared?: boolean;
}

export function currentScope(): RequestScope | undefined {
  return ambient.getStore();
}

/** Runs `work` in the current scope, with these changes. */
export function inScope<T>(changes: RequestScope, work: () => T): T {
  return ambient.run(Object.assign({}, ambient.getStore(), changes), work);
}

export function currentExchange(): Exchange {
  const { exchange, isShared } = currentScope() ?? {};
  if (isShared) {
    throw new Error(
      "request() was called inside cached() without a `key`, so one visitor's result would be given to all. " +
        "Add a `key` that tells visitors apart, or pass what the function needs as an argument.",
    );
  }
  if (!exchange) {
    throw new Error(
      "request() was called where there is no request. It works in server functions, in middleware, and in the " +
        "`load` of a page that is rendered on demand: one that has a guard, that itself names `request`, " +
        "or whose page has `export const prerender = false`.",
    );
  }
  return exchange;
}

/** The request that is being answered. */
export function request(): ServerRequest {
  const exchange = currentExchange();
  exchange.isPersonal = true;
  return exchange;
}
