import { resolve } from "node:path";

export const SERVER_ENTRY = "index.mjs";

/** Beside the public folder, never in it. */
export function serverFolderOf(out: string): string {
  return `${resolve(out)}-server`;
}
