// Encoded images from earlier builds. A name tells all that went into the file, so an entry is never out of date.
import { randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { contentHash } from "../../project/bytes.ts";
import { cacheFolder } from "../../project/disk-cache.ts";

const CHECKSUM_LENGTH = 64;

/** In `node_modules/.cache/moonc/images`. A project without `node_modules` has none. */
export class ImageCache {
  readonly #folder: string | undefined;

  constructor(sourceRoot: string) {
    this.#folder = cacheFolder(sourceRoot, "images");
  }

  /** A damaged entry reads as absent, and a cache that cannot be written is done without. */
  async through(name: string, make: () => Promise<Buffer>): Promise<Buffer> {
    if (this.#folder === undefined) return make();
    const path = join(this.#folder, name);
    const entry = await readFile(path).catch(() => undefined);
    const kept = entry?.subarray(CHECKSUM_LENGTH);
    if (kept && entry!.toString("latin1", 0, CHECKSUM_LENGTH) === contentHash(kept)) return kept;

    const content = await make();
    const draft = `${path}.${randomUUID()}`;
    try {
      await mkdir(this.#folder, { recursive: true });
      await writeFile(draft, Buffer.concat([Buffer.from(contentHash(content)), content]));
      await rename(draft, path);
    } catch {
      await rm(draft, { force: true }).catch(() => {});
    }
    return content;
  }
}
