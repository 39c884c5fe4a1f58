/** One candidate of a `srcset`. A URL runs to the next space, so it may hold commas, but does not end in one. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)([^,]*)/g;

/** Rewrites each URL of a `srcset`. */
export function mapSrcset(srcset: string, rewrite: (url: string) => string): string {
  return srcset.replace(CANDIDATE, (_, url: string, descriptors: string) => rewrite(url) + descriptors);
}
