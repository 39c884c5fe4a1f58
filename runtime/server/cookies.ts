import { parse, serialize } from "hono/utils/cookie";
import { type Duration, milliseconds } from "./duration.ts";

export interface CookieOptions {
  /** Without it, the cookie ends with the browser's session. At most 400 days. */
  readonly lifetime?: Duration;
  /** Default: true. */
  readonly httpOnly?: boolean;
  /** Default: whether the request came over HTTPS. */
  readonly secure?: boolean;
  /** Default: `"lax"`. */
  readonly sameSite?: "strict" | "lax" | "none";
  /** Default: `"/"`. */
  readonly path?: string;
  readonly domain?: string;
}

export interface Cookies {
  /** Sees what was set earlier in the same request. */
  get(name: string): string | undefined;
  set(name: string, value: string, options?: CookieOptions): void;
  delete(name: string, options?: Pick<CookieOptions, "path" | "domain">): void;
}

export function cookieJar(header: string | null, isHttps: boolean, send: (setCookie: string) => void): Cookies {
  const values = new Map(Object.entries(parse(header ?? "")));
  const write = (name: string, value: string, options: CookieOptions & { maxAge?: number }): void => {
    const { path = "/", httpOnly = true, sameSite = "lax", secure = isHttps } = options;
    send(serialize(name, value, { ...options, path, httpOnly, sameSite, secure }));
  };
  return {
    get: (name) => values.get(name),
    set(name, value, options = {}) {
      const { lifetime } = options;
      const maxAge = lifetime === undefined ? undefined : Math.ceil(milliseconds(lifetime, "`lifetime`") / 1000);
      write(name, value, { ...options, maxAge });
      values.set(name, value);
    },
    delete(name, options) {
      write(name, "", { ...options, maxAge: 0 });
      values.delete(name);
    },
  };
}
