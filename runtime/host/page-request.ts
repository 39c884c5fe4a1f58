// What a built server and the development server answer alike, before either looks for a page or a file.
import { splitPath } from "../router/match.ts";
import { plainText } from "./responses.ts";

/** A refusal or a redirect, if the request needs one. Otherwise its path can be split. */
export function earlyAnswer({ method, url }: Request, base: string): Response | undefined {
  if (method !== "GET" && method !== "HEAD") return plainText("Use GET.", 405, { allow: "GET, HEAD" });
  const { pathname, search } = new URL(url);
  const segments = splitPath(pathname);
  if (!segments) return plainText("The URL's percent-encoding is broken.", 400);
  // Middleware that guards `/admin` by its path must not be passed with `//admin` or `/%61dmin`.
  const usual = usualSpelling(pathname);
  if (usual !== pathname) return new Response(null, { status: 308, headers: { location: usual + search } });
  if (segments.length === 0 && base !== "/") return new Response(null, { status: 302, headers: { location: base } });
  return undefined;
}

function usualSpelling(pathname: string): string {
  return pathname.replace(/\/{2,}/g, "/").replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });
}
