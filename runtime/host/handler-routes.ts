// Which handler a request goes to. A build asks this too, and need not load what runs one.
import { matchPattern, type Params, type Pattern } from "../router/match.ts";

export const HANDLER_METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

export interface HandlerRoute {
  readonly name: string;
  readonly pattern: Pattern;
  /** Those that it exports. */
  readonly methods: readonly string[];
  /** The pages that are more specific, and so get their requests. */
  readonly yieldsTo: readonly Pattern[];
  /** A page has the very same path, and gets the requests for `GET`. */
  readonly sharesPath: boolean;
}

/** `routes` are sorted, the most specific first. */
export function matchHandler<Matched extends HandlerRoute>(
  routes: readonly Matched[],
  method: string,
  segments: readonly string[],
): (Matched & { params: Params }) | undefined {
  for (const route of routes) {
    const params = matchPattern(route.pattern, segments);
    if (!params) continue;
    const isForPage = route.yieldsTo.some((pattern) => matchPattern(pattern, segments));
    return isForPage || (route.sharesPath && isReading(method)) ? undefined : { ...route, params };
  }
  return undefined;
}

export function isReading(method: string): boolean {
  return method === "GET" || method === "HEAD";
}
