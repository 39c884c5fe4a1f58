import { sep } from "node:path";

/** With `/` between its parts on every system. */
export function toPosix(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}
