import { createHash } from "node:crypto";

/** A short hash: the same on every machine, and too long for two files of one site to share by chance. */
export function stableToken(text: string): string {
  return (createHash("sha256").update(text).digest().readUIntBE(0, 6) % 36 ** 7).toString(36);
}
