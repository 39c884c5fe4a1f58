import { safeUrl, underBase } from "../shared/attributes.ts";

export type RedirectStatus = 301 | 302 | 303 | 307 | 308;

const STATUSES = [301, 302, 303, 307, 308];

/** What `redirect` gives, to be thrown. */
export class Redirect extends Error {
  override readonly name = "Redirect";
  readonly status: RedirectStatus;
  readonly #url: string;

  constructor(to: string | URL, status: RedirectStatus) {
    // `encodeURIComponent` throws on half a surrogate pair, which the way through UTF-8 replaces.
    const wellFormed = Buffer.from(String(to)).toString();
    // Browsers read a backslash as a slash and skip tabs, either of which could turn a path into another site's URL.
    const url = wellFormed.replace(/[^!-~]+|["<>\\]/g, encodeURIComponent);
    super(`Redirect to ${url}`);
    if (!STATUSES.includes(status)) {
      throw new RangeError(`The status of a redirect must be one of ${STATUSES.join(", ")}, not ${status}.`);
    }
    if (safeUrl(url) !== url) throw new TypeError("A redirect cannot lead to a javascript: URL.");
    this.status = status;
    this.#url = url;
  }

  /** For the `Location` header of a site under this base. */
  location(base: string): string {
    return underBase(this.#url, base)!;
  }
}

/** Throw it to send the visitor to a path of the site, written without the base, or to any URL. */
export function redirect(to: string | URL, status: RedirectStatus = 303): Redirect {
  return new Redirect(to, status);
}

/** A redirect that was returned is meant as one that was thrown. */
export function unlessRedirect<Value>(value: Value | Redirect): Value {
  if (value instanceof Redirect) throw value;
  return value;
}
