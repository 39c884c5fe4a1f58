// A component has a render module, known by its path, and a server module, known by its path and this suffix.
const SUFFIX = "?server";

export function serverModuleId(path: string): string {
  return path + SUFFIX;
}

/** The file from which a module is made. */
export function fileOfModule(id: string): string {
  return id.endsWith(SUFFIX) ? id.slice(0, -SUFFIX.length) : id;
}
