export type Params = Record<string, string>;

/** One segment, without the text that the pattern puts around it: `[slug].json`. */
export interface ParamSegment {
  readonly param: string;
  readonly prefix?: string;
  readonly suffix?: string;
}

/** All the segments that are left, which may be none. It comes last. */
export interface RestSegment {
  readonly rest: string;
}

/** A route's path. Plain JSON. */
export type Pattern = readonly (string | ParamSegment | RestSegment)[];

/** The decoded segments of a URL's path; `undefined` if its percent-encoding is broken. */
export function splitPath(pathname: string): string[] | undefined {
  try {
    return pathname
      .replace(/\/index\.html$/, "")
      .split("/")
      .filter((segment) => segment)
      .map(decodeURIComponent);
  } catch {
    return undefined;
  }
}

export function matchPattern(pattern: Pattern, segments: readonly string[]): Params | undefined {
  const params: Params = {};
  for (const [index, part] of pattern.entries()) {
    const segment = segments[index] ?? "";
    if (typeof part === "string") {
      if (part !== segment) return undefined;
    } else if ("rest" in part) {
      return { ...params, [part.rest]: segments.slice(index).join("/") };
    } else {
      const { param, prefix = "", suffix = "" } = part;
      const value = segment.slice(prefix.length, segment.length - suffix.length);
      if (!value || prefix + value + suffix !== segment) return undefined;
      params[param] = value;
    }
  }
  return pattern.length === segments.length ? params : undefined;
}
