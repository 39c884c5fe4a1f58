// A module is known by an id: a file's path, perhaps with a query such as `?raw`, or the name of a virtual module.
import { isAbsolute } from "node:path";

/** A query at the end of an id. It may hold no dot, so that a file named `why?.ts` keeps its name. */
const QUERY = /\?[\w=&-]+$/;

/** Whether no file is behind a module. By Rollup's convention, the id of a virtual module starts with "\0". */
export function isVirtual(id: string): boolean {
  return !isAbsolute(id);
}

/** The file from which a module is made. */
export function fileOfModule(id: string): string {
  return id.replace(QUERY, "");
}

/** An id's query without the `?`; empty if there is none. */
export function queryOf(id: string): string {
  return id.slice(fileOfModule(id).length + 1);
}

/** A component has a render module, known by its path, and a server module. */
export function serverModuleId(path: string): string {
  return `${path}?server`;
}
