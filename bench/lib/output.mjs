import { createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** Checks the number of pages, and that each sample, a pattern for a path and some texts, was rendered. */
export function verifyPages(out, count, samples) {
  const pages = readdirSync(out, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".html"));
  if (pages.length !== count) throw new Error(`${pages.length} pages, expected ${count}.`);
  for (const [pattern, texts] of samples) {
    const path = pages.find((candidate) => pattern.test(candidate));
    if (!path) throw new Error(`No page matches ${pattern}.`);
    const withoutMarkers = readFileSync(join(out, path), "utf8").replace(/<!(--.*?--)?>/gs, "");
    for (const text of texts) if (!withoutMarkers.includes(text)) throw new Error(`${path} lacks ${text}`);
  }
}

/** The hash of every file, by its path. */
export function hashFiles(out) {
  const files = readdirSync(out, { recursive: true, encoding: "utf8" }).filter((path) =>
    statSync(join(out, path)).isFile(),
  );
  const hash = (path) =>
    createHash("sha256")
      .update(readFileSync(join(out, path)))
      .digest("hex");
  return Object.fromEntries(files.map((path) => [path, hash(path)]));
}
