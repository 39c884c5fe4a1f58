// A module is known by an id: a file's path, perhaps with a query such as `?raw`, or the name of a virtual module.
import { isAbsolute } from "node:path";

/** It has no dot, so that a file named `why?.ts` keeps its name. */
const QUERY = /\?[\w=&-]+$/;

/** No file is behind it. By Rollup's convention such an id starts with "\0". */
export function isVirtual(id: string): boolean {
  return !isAbsolute(id);
}

/** The file from which a module is made. */
export function fileOfModule(id: string): string {
  return id.replace(QUERY, "");
}

/** Without the `?`; empty if there is none. */
export function queryOf(id: string): string {
  return id.slice(fileOfModule(id).length + 1);
}

/** A component has a render module, known by its path, and a server module. */
export function serverModuleId(path: string): string {
  return `${path}?server`;
}
