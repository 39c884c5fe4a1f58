// Runs a site's middleware around the answer to a request.
import type { Middleware } from "../server/guards.ts";
import { unlessRedirect } from "../server/redirect.ts";
import { currentScope, type Exchange, inScope } from "../server/request.ts";

export interface Steps {
  /** Never rejects. */
  answer(): Promise<Response>;
  /** Answers what middleware threw. */
  refuse(error: unknown): Promise<Response>;
}

export function middlewareList(exported: Middleware | readonly Middleware[] = []): Middleware[] {
  const list = [exported].flat();
  if (list.every((middleware) => typeof middleware === "function")) return list;
  throw new TypeError("The default export of middleware.server.ts must be a function or a list of functions.");
}

export async function runMiddleware(list: readonly Middleware[], exchange: Exchange, steps: Steps): Promise<Response> {
  /** The `Cache-Control` of the answer itself, before any middleware has set its own. */
  let caching: string | null | undefined;
  const step = async (index: number): Promise<Response> => {
    const middleware = list[index];
    if (!middleware) {
      const response = await inScope({ guarding: undefined }, () => steps.answer());
      caching = exchange.isFile ? response.headers.get("cache-control") : undefined;
      return response;
    }
    try {
      const run = (): ReturnType<Middleware> => middleware(exchange.raw, () => step(index + 1));
      const response = unlessRedirect(await inScope({ guarding: `middleware#${index}` }, run));
      if (typeof (response as Response | undefined)?.status === "number") return response;
      throw new TypeError("Middleware must return a Response. Did it forget `return next()`?");
    } catch (error) {
      return inScope({ guarding: undefined }, () => steps.refuse(error));
    }
  };

  noteReads(exchange);
  const response = await step(0);
  // Middleware may look at the visitor after `next()` as well as before it.
  const isLeftPublic = caching?.startsWith("public") && caching === response.headers.get("cache-control");
  if (isLeftPublic && exchange.isPersonal && !exchange.addedHeaders?.has("cache-control")) {
    exchange.responseHeaders.set("cache-control", caching!.replace("public", "private"));
  }
  return response;
}

/** Middleware that reads the headers of its `request` argument knows who asks, as one that calls `request()` does. */
function noteReads(exchange: Exchange): void {
  const { raw, headers } = exchange;
  const clone = raw.clone.bind(raw);
  const noted = <Value>(value: Value): Value => {
    exchange.isPersonal ||= currentScope()?.guarding !== undefined;
    return value;
  };
  Object.defineProperties(raw, {
    headers: { configurable: true, get: () => noted(headers) },
    clone: { configurable: true, value: () => noted(clone()) },
  });
}
