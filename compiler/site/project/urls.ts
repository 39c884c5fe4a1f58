/** `/about`, but not `//host/about`. */
export function isRootRelative(url: string): boolean {
  return /^\/(?![/\\])/.test(url);
}

/** Names a file from the folder of the one that holds it: no scheme, no root, and more than a query or fragment. */
export function isFileRelative(url: string): boolean {
  return !/^(?:[a-z][a-z\d+.-]*:|[/\\#?]|$)/i.test(url);
}

export function underBase(url: string, base: string): string {
  return isRootRelative(url) ? base + url.slice(1) : url;
}
