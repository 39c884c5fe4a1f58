// Scripts in `pages/` that answer requests themselves, by exporting `GET`, `POST` and so on.
import type { Guard } from "../calls/types.ts";
import type { Params } from "../router/match.ts";
import { ActionError } from "../server/action-error.ts";
import { tooLarge } from "../server/body-limit.ts";
import { runGuarded } from "../server/guards.ts";
import type { Handler } from "../server/handler.ts";
import { unlessRedirect } from "../server/redirect.ts";
import type { Exchange } from "../server/request.ts";
import { discardRest, parseJson } from "./body.ts";
import { HANDLER_METHODS, type HandlerRoute, isReading } from "./handler-routes.ts";
import { checkOrigin, isCrossOrigin } from "./origin.ts";

export interface HandlerMatch extends HandlerRoute {
  readonly params: Params;
  readonly module: Readonly<Record<string, unknown>>;
}

export async function runHandler(
  match: HandlerMatch,
  exchange: Exchange,
  origins: readonly string[],
): Promise<Response> {
  const { name, module, methods, params } = match;
  const { method, headers } = exchange;
  // Following a link from another site brings cookies too, as on the way back from a sign-in there, so that is allowed.
  const followsLink = isReading(method) && headers.get("sec-fetch-mode") === "navigate";
  const isListed = origins.includes(headers.get("origin")!);
  if (isListed || (headers.has("cookie") && !followsLink)) checkOrigin(exchange, origins);

  const exported = method === "HEAD" && !methods.includes(method) ? "GET" : method;
  if (!methods.includes(exported)) {
    const allowed = allowedMethods(match);
    exchange.responseHeaders.set("allow", allowed);
    if (method !== "OPTIONS" || !isListed || !isCrossOrigin(exchange)) throw new ActionError(`Use ${allowed}.`, 405);
    return new Response(null, { status: 204, headers: { "access-control-allow-methods": allowed } });
  }

  const guards = [module.guards ?? []].flat() as Guard[];
  const answer = (): unknown => (module[exported] as Handler)(limitedRequest(exchange), { params });
  const response = unlessRedirect(await runGuarded(`${name} ${exported}`, guards, answer)) as Response | undefined;
  if (typeof response?.status !== "number" || typeof response.headers?.get !== "function") {
    throw new TypeError(`${exported} of ${name} must return a Response, such as \`Response.json(value)\`.`);
  }
  if (method === "HEAD") void response.body?.cancel().catch(() => {});
  // A copy, so that middleware can add headers even to a redirect or to a fetched response.
  const init = { status: response.status, headers: new Headers(response.headers) };
  if (response.url && init.headers.has("content-encoding")) {
    // `fetch` has decoded the body, but leaves the headers that describe the encoded one.
    for (const header of ["content-encoding", "content-length"]) init.headers.delete(header);
  }
  return new Response(method === "HEAD" ? null : response.body, init);
}

function allowedMethods({ methods, sharesPath }: HandlerRoute): string {
  const reads = sharesPath || methods.includes("GET");
  return HANDLER_METHODS.filter((method) => methods.includes(method) || (reads && isReading(method))).join(", ");
}

/**
 * The request as a handler gets it: with the URL that the visitor sees, and a body that fails once it passes the limit.
 */
function limitedRequest({ raw, url, method, headers, bodyLimit, signal }: Exchange): Request {
  if (Number(headers.get("content-length")) > bodyLimit) throw tooLarge(bodyLimit);
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let size = 0;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    reader ??= raw.body?.getReader();
    const { value } = (await reader?.read()) ?? {};
    if (!value) return controller.close();
    size += value.length;
    if (size <= bodyLimit) return controller.enqueue(value);
    discardRest(reader);
    throw tooLarge(bodyLimit);
  };
  const body = isReading(method) ? undefined : new ReadableStream({ pull }, { highWaterMark: 0 });
  const init = { method, headers, body, duplex: "half", signal: AbortSignal.any([signal, raw.signal]) };
  const request = new Request(url, init);

  // A body that cannot be parsed is the client's fault, and no failure of the server.
  const { formData } = Request.prototype;
  const refuseForm = (error: unknown): never => {
    throw error instanceof ActionError ? error : new ActionError("The body is not a valid form.");
  };
  return Object.defineProperties(request, {
    json: { value: () => request.text().then(parseJson) },
    formData: { value: () => formData.call(request).catch(refuseForm) },
  });
}
