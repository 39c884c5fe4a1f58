// Answers requests for a site. It knows nothing of sockets, or of how the site's code was loaded.
import { ACTION_PATH, LIVE_PATH } from "../calls/wire.ts";
import { ambient } from "../render/ambient.ts";
import { ActionError } from "../server/action-error.ts";
import type { Middleware } from "../server/guards.ts";
import { Exchange, inScope, type Scope } from "../server/request.ts";
import { type FindComponent, performAction } from "./actions.ts";
import { parseBody, readBody } from "./body.ts";
import { LiveStreams } from "./live-streams.ts";
import { collectLogs } from "./logs.ts";
import { checkOrigin } from "./origin.ts";
import { json, plainText, withHeaders } from "./responses.ts";
import type { HostSettings } from "./settings.ts";

export interface HostOptions {
  readonly settings: HostSettings;
  readonly findComponent: FindComponent;
  /** The default export of `middleware.server.ts`. */
  readonly middleware?: Middleware | readonly Middleware[] | undefined;
  /** Answers all that is neither a call nor a `live` stream. */
  readonly servePage: (request: Request) => Promise<Response>;
  /** Is given what user code threw. Default: `console.error`. */
  readonly onError?: ((error: unknown, request: Request) => void) | undefined;
}

export interface Host {
  /** Never rejects. `address` is that of the connection's other end. */
  fetch(request: Request, connection?: { readonly address?: string | undefined }): Promise<Response>;
  /** Ends the `live` streams, which would keep a server from stopping. */
  endStreams(): void;
}

type Endpoint = "action" | "live" | undefined;

export function createHost({ settings, findComponent, middleware = [], servePage, onError = log }: HostOptions): Host {
  const wrappers = [middleware].flat();
  if (wrappers.some((wrapper) => typeof wrapper !== "function")) {
    throw new TypeError("The default export of middleware.server.ts must be a function or a list of functions.");
  }
  if (settings.forwardLogs) collectLogs();
  const streams = new LiveStreams();
  const endpoints = new Map<string, Endpoint>();
  for (const prefix of ["/", settings.base])
    endpoints.set(prefix + ACTION_PATH, "action").set(prefix + LIVE_PATH, "live");

  function refuse(error: unknown, { raw }: Exchange, endpoint: Endpoint): Response {
    const isForVisitor = error instanceof ActionError;
    if (!isForVisitor || error instanceof TimeLimit) onError(error, raw);
    const [message, status] = isForVisitor
      ? [error.message, error.status]
      : ["Something went wrong on the server.", 500];
    return endpoint ? json({ ok: false, error: message }, status) : plainText(message, status);
  }

  /** Turns what the innermost step throws into a response, so that middleware sees every answer. */
  async function answer(exchange: Exchange, endpoint: Endpoint): Promise<Response> {
    const { raw } = exchange;
    try {
      if (!endpoint) return await servePage(raw);
      checkOrigin(exchange, settings.origins);
      const method = endpoint === "action" ? "POST" : "GET";
      if (raw.method !== method) {
        exchange.responseHeaders.set("allow", `${method}, OPTIONS`);
        if (raw.method === "OPTIONS") return new Response(null, { status: 204 });
        throw new ActionError(`Use ${method}.`, 405);
      }
      if (endpoint === "live") return streams.open(exchange.url);
      const body = parseBody(await readBody(raw));
      if (settings.forwardLogs) exchange.logs = [];
      return json({ ok: true, result: await performAction(body, findComponent, exchange.logs) }, 200);
    } catch (error) {
      return refuse(error, exchange, endpoint);
    }
  }

  function wrapped(exchange: Exchange, endpoint: Endpoint, index: number): Promise<Response> {
    return index < wrappers.length ? wrap(exchange, endpoint, index) : answer(exchange, endpoint);
  }

  async function wrap(exchange: Exchange, endpoint: Endpoint, index: number): Promise<Response> {
    const wrapper = wrappers[index]!;
    try {
      const next = (): Promise<Response> => wrapped(exchange, endpoint, index + 1);
      const response = await inScope({ guarding: `middleware#${index}` }, () => wrapper(exchange.raw, next));
      if (typeof (response as Response | undefined)?.status === "number") return response;
      throw new TypeError("Middleware must return a Response. Did it forget `return next()`?");
    } catch (error) {
      return refuse(error, exchange, endpoint);
    }
  }

  return {
    endStreams: () => streams.endAll(),
    fetch(request, connection) {
      const address = connection?.address;
      const exchange = new Exchange(request, typeof address === "string" ? address : "", settings.trustProxy);
      const endpoint = endpoints.get(pathOf(request.url));
      return new Promise((resolve) => {
        const finish = (response: Response): void => {
          clearTimeout(timer);
          resolve(withHeaders(response, exchange.addedHeaders));
        };
        const timer = setTimeout(() => {
          const error = new TimeLimit(`The server gave no answer within ${settings.timeLimit} s.`, 504);
          exchange.abort(error);
          finish(refuse(error, exchange, endpoint));
        }, settings.timeLimit * 1000);
        // A scope of its own, whatever scope the connection or the caller may have.
        void ambient.run({ exchange } satisfies Scope, wrapped, exchange, endpoint, 0).then(finish);
      });
    },
  };
}

class TimeLimit extends ActionError {}

/** Far cheaper than parsing the URL. */
function pathOf(url: string): string {
  const query = url.indexOf("?");
  return url.slice(url.indexOf("/", "https://".length), query < 0 ? undefined : query);
}

function log(error: unknown, { method, url }: Request): void {
  console.error("%s %s failed:", method, pathOf(url), error instanceof TimeLimit ? error.message : error);
}
