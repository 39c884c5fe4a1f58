// The paths that guards have led through without showing a page. Each redirect may be a full load, so it is kept in
// sessionStorage too; where that is blocked, only the loops of client navigation are seen.
const KEY = "lspa:redirects";

let trail: string[] = [];

/** The trail that has led to this path, which is its last. It is forgotten, unless `keepTrail` extends it. */
export function takeTrail(path: string): string[] {
  try {
    trail = sessionStorage.getItem(KEY)?.split("\0") ?? trail;
    sessionStorage.removeItem(KEY);
  } catch {
    // The trail in memory is used instead.
  }
  const taken = trail.splice(0);
  return taken.at(-1) === path ? taken : [path];
}

export function keepTrail(paths: string[]): void {
  trail = paths;
  try {
    sessionStorage.setItem(KEY, paths.join("\0"));
  } catch {
    // The trail in memory is used instead.
  }
}
