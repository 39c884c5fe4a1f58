// Answers for the site's old addresses.
import { isReading } from "./handler-routes.ts";
import { segmentsUnder } from "./request-path.ts";

/** From a decoded path without the base to a URL. */
export type Redirects = Readonly<Record<string, string>>;

/**
 * The redirect for an old address; `undefined` for any other request. The query is kept, unless the target has its own.
 */
export function configuredRedirect(
  request: Request,
  base: string,
  redirects: Redirects | undefined,
): Response | undefined {
  if (!redirects || !isReading(request.method)) return undefined;
  const segments = segmentsUnder(request, base);
  const path = segments && `/${segments.join("/")}`.replace(/\/index\.html$/, "");
  const target = path === undefined ? undefined : redirects[path || "/"];
  if (target === undefined) return undefined;
  const location = target.includes("?") ? target : target.replace(/(?=#)|$/, () => new URL(request.url).search);
  // Without this, a browser would remember it for good, even after the redirect has been corrected.
  return new Response(null, { status: 301, headers: { location, "cache-control": "no-cache" } });
}
