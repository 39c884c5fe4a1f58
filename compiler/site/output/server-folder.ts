import { resolve } from "node:path";

export const SERVER_ENTRY = "index.mjs";

/** The folder for the server's code: beside the public output, never in it. */
export function serverFolderOf(out: string): string {
  return `${resolve(out)}-server`;
}
