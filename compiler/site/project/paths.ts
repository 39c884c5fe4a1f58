import { basename, extname, sep } from "node:path";

export { toPosix } from "../../posix-path.ts";

/** A path's extension, in lower case and with its dot. */
export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** The file's name without its extension. */
export function stemOf(path: string): string {
  return basename(path, extname(path));
}

/** Decodes a URL's escapes, or returns it unchanged if one is malformed. */
export function decodeLeniently(url: string): string {
  try {
    return url.includes("%") ? decodeURIComponent(url) : url;
  } catch {
    return url;
  }
}

/** Whether `path` is `folder` or lies in it. Both are absolute and normalized. */
export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function isInPackage(path: string): boolean {
  return path.includes(`${sep}node_modules${sep}`);
}

const JUNK_FILE =
  /^(?:\.DS_Store|\._.*|__MACOSX|Icon\r|Thumbs\.db|ehthumbs\.db|desktop\.ini|\.git|\.gitkeep|\.svn|\.hg|\.idea|\.vscode|\.#.*|#.*#|~\$.*|\.~lock\..*|.*~|\..*\.(?:sw[a-p]|tmp)|.*___jb_(?:tmp|old)___|.*:Zone\.Identifier)$/is;

/** What editors, version control and operating systems leave beside people's files. */
export function isJunkFile(name: string): boolean {
  return JUNK_FILE.test(name);
}

export function isSass(path: string): boolean {
  return /\.s[ac]ss$/i.test(path);
}

/**
 * Source files of other languages and frameworks. Importing one is an error, since as an asset it would be published.
 */
export const FOREIGN_SOURCE = /\.(?:[jt]sx|vue|svelte|astro|marko|mdx|less|styl|py|node)$/i;

/**
 * Whether a path has only the names that most have, such as `posts/my-post/index.html`. Those mean the same to every disk
 * and in a URL, so the checks that each page of a large site goes through can pass them at once.
 */
export function isPlainPath(path: string): boolean {
  return /^\/?[a-z\d_-]+(?:[./][a-z\d_-]+)*$/.test(path);
}
