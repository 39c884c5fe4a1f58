import { ActionError } from "../server/action-error.ts";
import type { Exchange } from "../server/request.ts";

export function isCrossOrigin(exchange: Exchange): boolean {
  const origin = exchange.headers.get("origin");
  // No script can set this header, and it is right even where a proxy hides the host or the scheme.
  const relation = exchange.headers.get("sec-fetch-site");
  if (relation === "same-origin") return false;
  return origin === null ? relation !== null && relation !== "none" : origin !== exchange.url.origin;
}

/** Refuses what another site's page has sent, and lets the listed origins read the answer. */
export function checkOrigin(exchange: Exchange, allowed: readonly string[]): void {
  if (!isCrossOrigin(exchange)) return;
  const origin = exchange.headers.get("origin");
  if (origin === null || !allowed.includes(origin)) {
    throw new ActionError("Requests from another origin are refused. See `server.origins` in the config.", 403);
  }
  const { responseHeaders } = exchange;
  responseHeaders.set("access-control-allow-origin", origin);
  responseHeaders.set("access-control-allow-credentials", "true");
  responseHeaders.set("access-control-allow-headers", "content-type, authorization");
  responseHeaders.set("access-control-expose-headers", "retry-after");
  responseHeaders.append("vary", "origin");
}
