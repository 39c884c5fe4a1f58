// Answers for the site's old addresses.
import { isReading } from "./handler-routes.ts";
import { segmentsUnder } from "./page-request.ts";

/** From a decoded path without the base to a URL. */
export type Redirects = Readonly<Record<string, string>>;

/** `undefined` unless the request is for one of them. The query goes along, unless the target has its own. */
export function movedAnswer(request: Request, base: string, redirects: Redirects | undefined): Response | undefined {
  if (!redirects || !isReading(request.method)) return undefined;
  const segments = segmentsUnder(request, base);
  const path = segments && `/${segments.join("/")}`.replace(/\/index\.html$/, "");
  const target = path === undefined ? undefined : redirects[path || "/"];
  if (target === undefined) return undefined;
  const location = target.includes("?") ? target : target.replace(/(?=#)|$/, () => new URL(request.url).search);
  // Without this, a browser would remember it for good, even after the redirect has been corrected.
  return new Response(null, { status: 301, headers: { location, "cache-control": "no-cache" } });
}
