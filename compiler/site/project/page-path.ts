// A page's path is decoded, has no base and no final slash: "/", "/tags/café au lait".
import { decodeLeniently, isPlainPath } from "./paths.ts";

/** What most file systems allow in one name, and macOS in a whole path, in UTF-8 bytes. */
const longestSegment = 255;
const longestPath = 900;

const unusable = /[\0-\x1f\x7f\\]|\p{Surrogate}/u;

/** Why no file can be written for this path, if none can. */
export function pathProblem(path: string): string | undefined {
  if (path === "/" || (path.length <= longestSegment && isPlainPath(path))) return undefined;
  if (unusable.test(path)) return "it holds a backslash, a control character or half of a character";
  for (const segment of path.slice(1).split("/")) {
    if (segment === "") return "it has an empty segment";
    // Windows drops final dots and spaces, so to it `.. ` is `..` too.
    if (/^[. ]+$/.test(segment)) return `the segment \`${segment}\` would lead out of its folder`;
    if (Buffer.byteLength(segment) > longestSegment) return `a segment is longer than ${longestSegment} bytes`;
  }
  return Buffer.byteLength(path) > longestPath ? `it is longer than ${longestPath} bytes` : undefined;
}

export function pageFile(path: string): string {
  return path === "/" ? "index.html" : `${path.slice(1)}/index.html`;
}

export function encodePath(path: string): string {
  return isPlainPath(path) ? path : path.split("/").map(encodeURIComponent).join("/");
}

/** The root-relative URL of a page, with the final slash that spares visitors a static host's redirect. */
export function pageUrl(path: string, base: string): string {
  return path === "/" ? base : `${base}${encodePath(path.slice(1))}/`;
}

export interface PageAddress {
  readonly path: string;
  /** It was written with `.html`, and so is that file and not a folder. */
  readonly isFile?: boolean | undefined;
}

/** Parses an address as an author writes it. Returns a string that says what is wrong if it is invalid. */
export function readAddress(written: string): PageAddress | string {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(written)) return "it leads to another site or disk";
  if (/[?#]/.test(written)) return "it has a query or a fragment";
  const segments = decodeLeniently(written.trim())
    .normalize()
    .split("/")
    .filter((segment) => segment !== "");
  if (segments.at(-1) === "index.html") segments.pop();
  const path = `/${segments.join("/")}`;
  if (path === "/404.html") return { path: "/404" };
  if (segments[0]?.toLowerCase().startsWith(".moonc")) return "that name is the build's own";
  return pathProblem(path) ?? { path, isFile: /\.html?$/.test(path) && !written.endsWith("/") };
}

export function addressFile({ path, isFile }: PageAddress): string {
  return isFile ? path.slice(1) : pageFile(path);
}

export function addressUrl({ path, isFile }: PageAddress, base: string): string {
  return isFile ? base + encodePath(path.slice(1)) : pageUrl(path, base);
}
