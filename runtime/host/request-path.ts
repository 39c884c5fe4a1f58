// The path of a request, before a page, a file or a handler is looked for.
import { splitPath } from "../router/match.ts";
import { ActionError } from "../server/action-error.ts";

/** A redirect, if the request needs one. Throws an `ActionError` if its path cannot be split. */
export function canonicalRedirect({ url }: Request, base: string): Response | undefined {
  const { pathname, search } = new URL(url);
  const segments = splitPath(pathname);
  if (!segments) throw new ActionError("The URL's percent-encoding is broken.");
  // Middleware that guards `/admin` by its path must not be passed with `//admin` or `/%61dmin`.
  const normalized = normalizePath(pathname);
  if (normalized !== pathname) return new Response(null, { status: 308, headers: { location: normalized + search } });
  if (segments.length === 0 && base !== "/") return new Response(null, { status: 302, headers: { location: base } });
  return undefined;
}

/** The decoded segments of the path after the base; `undefined` for a path outside it. */
export function segmentsUnder({ url }: Request, base: string): string[] | undefined {
  const all = splitPath(new URL(url).pathname);
  const start = splitPath(base)!;
  return start.every((segment, index) => all?.[index] === segment) ? all?.slice(start.length) : undefined;
}

function normalizePath(pathname: string): string {
  return pathname.replace(/\/{2,}/g, "/").replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });
}
