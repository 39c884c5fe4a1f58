/** `/about`, but not `//host/about`. */
export function isRootRelative(url: string): boolean {
  return /^\/(?![/\\])/.test(url);
}

/** Whether a URL is relative to the file that holds it: no scheme, no root, and more than a query or fragment. */
export function isFileRelative(url: string): boolean {
  return !/^(?:[a-z][a-z\d+.-]*:|[/\\#?]|$)/i.test(url);
}

/** Splits a URL before its query or fragment. */
export function splitUrl(url: string): [path: string, suffix: string] {
  const end = url.search(/[?#]|$/);
  return [url.slice(0, end), url.slice(end)];
}

/** Puts the site's base before a root-relative URL. Other URLs stay as they are. */
export function underBase(url: string, base: string): string {
  return isRootRelative(url) ? base + url.slice(1) : url;
}
