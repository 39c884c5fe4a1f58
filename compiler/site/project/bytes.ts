import { hash } from "node:crypto";

/** "812 B", "4.1 kB", "17.0 MB" */
export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function contentHash(content: string | Uint8Array): string {
  return hash("sha256", content, "hex");
}
