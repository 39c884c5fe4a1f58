// Answers requests for a site. It knows nothing of sockets, or of how the site's code was loaded.
import { ACTION_PATH, LIVE_PATH } from "../calls/wire.ts";
import { FORM_PARAM } from "../forms/address.ts";
import { ambient } from "../render/ambient.ts";
import { ActionError } from "../server/action-error.ts";
import type { Middleware } from "../server/guards.ts";
import { Redirect } from "../server/redirect.ts";
import { Exchange, type RequestScope } from "../server/request.ts";
import type { FindComponent } from "./actions.ts";
import { answerCall } from "./call-endpoint.ts";
import { type Failure, failureOf, refusal } from "./failure.ts";
import { performPost } from "./form-post.ts";
import { isReading } from "./handler-routes.ts";
import { type HandlerMatch, runHandler } from "./handlers.ts";
import { LiveStreams } from "./live-streams.ts";
import { collectLogs } from "./logs.ts";
import { middlewareList, runMiddleware } from "./middleware.ts";
import { checkOrigin } from "./origin.ts";
import { canonicalRedirect } from "./request-path.ts";
import { json, plainText, withHeaders } from "./responses.ts";
import type { HostSettings } from "./settings.ts";

/**
 * Serves every request that is neither a call nor a `live` stream. The host has checked that the path can be decoded.
 */
export interface PageSource {
  /** A file or a page: for `GET`, for `HEAD`, and after a form has been posted. */
  serve(request: Request): Promise<Response>;
  findHandler(request: Request): Promise<HandlerMatch | undefined>;
  /** `undefined` if the site has no error page. */
  serveError(request: Request, failure: Failure, withLayouts: boolean): Promise<Response | undefined>;
}

export interface HostOptions {
  readonly settings: HostSettings;
  readonly findComponent: FindComponent;
  /** The default export of `middleware.server.ts`. */
  readonly middleware?: Middleware | readonly Middleware[] | undefined;
  readonly pages: PageSource;
  /** Called with what user code threw. Default: `console.error`. */
  readonly onError?: ((error: unknown, request: Request) => void) | undefined;
}

export interface Host {
  /** Never rejects. `address` is that of the connection's other end. */
  fetch(request: Request, connection?: { readonly address?: string | undefined }): Promise<Response>;
  /** Ends the `live` streams, which would keep a server from stopping. */
  endStreams(): void;
}

type Endpoint = "action" | "live" | undefined;

/** How long the error page may take once the time limit is over. */
const LAST_CHANCE_MS = 1000;

export function createHost({ settings, findComponent, middleware, pages, onError = log }: HostOptions): Host {
  const wrappers = middlewareList(middleware);
  if (settings.forwardLogs) collectLogs();
  const streams = new LiveStreams();
  const endpoints = new Map<string, Endpoint>();
  for (const prefix of ["/", settings.base])
    endpoints.set(prefix + ACTION_PATH, "action").set(prefix + LIVE_PATH, "live");

  function explain(error: unknown, { raw }: Exchange): Failure {
    if (!(error instanceof ActionError) || error instanceof TimeLimit) onError(error, raw);
    return failureOf(error);
  }

  /**
   * The response for an error. Never rejects. Layouts are left out where they may be what failed, or what the visitor
   * must not see.
   */
  async function refuse(
    error: unknown,
    exchange: Exchange,
    endpoint: Endpoint,
    withLayouts: boolean,
  ): Promise<Response> {
    if (error instanceof Redirect) {
      const location = error.location(settings.base);
      if (endpoint === "action") return json({ ok: true, redirect: location }, 200);
      return new Response(null, { status: error.status, headers: { location, "cache-control": "private, no-cache" } });
    }
    const failure = explain(error, exchange);
    // The failure is what the answer shows, whatever came of a form.
    exchange.post = undefined;
    if (endpoint || (await expectsJson(exchange))) return json(refusal(failure), failure.status);
    for (const tryLayouts of withLayouts ? [true, false] : [false]) {
      try {
        const page = await pages.serveError(exchange.raw, failure, tryLayouts);
        if (page) return page;
      } catch (another) {
        if (!tryLayouts) onError(another, exchange.raw);
      }
    }
    return plainText(failure.message, failure.status);
  }

  async function expectsJson({ raw, headers }: Exchange): Promise<boolean> {
    if (headers.get("accept")?.includes("text/html")) return false;
    return pages.findHandler(raw).then(Boolean, () => false);
  }

  function answerEndpoint(exchange: Exchange, endpoint: Endpoint): Response | Promise<Response> {
    checkOrigin(exchange, settings.origins);
    const method = endpoint === "action" ? "POST" : "GET";
    if (exchange.method !== method) {
      exchange.responseHeaders.set("allow", `${method}, OPTIONS`);
      if (exchange.method === "OPTIONS") return new Response(null, { status: 204 });
      throw new ActionError(`Use ${method}.`, 405);
    }
    if (endpoint === "live") return streams.open(exchange.url);
    if (settings.forwardLogs) exchange.logs = [];
    return answerCall(exchange, findComponent);
  }

  async function answerPage(exchange: Exchange): Promise<Response> {
    const { raw, method } = exchange;
    const early = canonicalRedirect(raw, settings.base);
    if (early) return early;
    const form = method === "POST" ? exchange.url.searchParams.get(FORM_PARAM) : null;
    if (form !== null) {
      checkOrigin(exchange, settings.origins);
      exchange.isPersonal = true;
      exchange.post = await performPost(exchange, form, findComponent, (error) => explain(error, exchange));
      return pages.serve(raw);
    }
    const handler = await pages.findHandler(raw);
    if (handler) return runHandler(handler, exchange, settings.origins);
    if (isReading(method)) return pages.serve(raw);
    exchange.responseHeaders.set("allow", "GET, HEAD");
    throw new ActionError("Use GET.", 405);
  }

  /** Turns what the innermost step throws into a response, so that middleware sees every answer. */
  async function answer(exchange: Exchange, endpoint: Endpoint): Promise<Response> {
    try {
      return await (endpoint ? answerEndpoint(exchange, endpoint) : answerPage(exchange));
    } catch (error) {
      return refuse(error, exchange, endpoint, true);
    }
  }

  function respond(exchange: Exchange, endpoint: Endpoint): Promise<Response> {
    if (wrappers.length === 0) return answer(exchange, endpoint);
    return runMiddleware(wrappers, exchange, {
      answer: () => answer(exchange, endpoint),
      refuse: (error) => refuse(error, exchange, endpoint, false),
    });
  }

  return {
    endStreams: () => streams.endAll(),
    fetch(request, connection) {
      const address = connection?.address;
      const exchange = new Exchange(request, typeof address === "string" ? address : "", settings.trustProxy);
      // Each request gets a fresh scope, whatever scope the connection or the caller has.
      const scope: RequestScope = { exchange };
      const endpoint = endpoints.get(pathOf(request.url));
      return new Promise((resolve) => {
        const finish = (response: Response): void => {
          clearTimeout(timer);
          resolve(withHeaders(response, exchange.addedHeaders));
        };
        let isLate = false;
        let timer = setTimeout(() => {
          isLate = true;
          const error = new TimeLimit(`The server gave no answer within ${settings.timeLimit} s.`, 504);
          timer = setTimeout(() => finish(plainText(error.message, error.status)), LAST_CHANCE_MS);
          exchange.abort(error);
          void ambient.run(scope, refuse, error, exchange, endpoint, false).then(finish);
        }, settings.timeLimit * 1000);
        void ambient.run(scope, respond, exchange, endpoint).then((response) => isLate || finish(response));
      });
    },
  };
}

class TimeLimit extends ActionError {}

/** A URL's path, found far more cheaply than by parsing it. */
function pathOf(url: string): string {
  const query = url.indexOf("?");
  return url.slice(url.indexOf("/", "https://".length), query < 0 ? undefined : query);
}

function log(error: unknown, { method, url }: Request): void {
  console.error("%s %s failed:", method, pathOf(url), error instanceof TimeLimit ? error.message : error);
}
