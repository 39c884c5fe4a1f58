import { ActionError } from "../server/action-error.ts";
import type { Exchange } from "../server/request.ts";

/** Refuses what another site's page has sent, and lets the listed origins read the answer. */
export function checkOrigin(exchange: Exchange, allowed: readonly string[]): void {
  const { headers } = exchange;
  const origin = headers.get("origin");
  // No script can set this header, and it is right even where a proxy hides the host or the scheme.
  const relation = headers.get("sec-fetch-site");
  if (relation === "same-origin") return;
  if (origin === null ? relation === null || relation === "none" : origin === exchange.url.origin) return;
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
