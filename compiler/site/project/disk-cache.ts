import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { contentHash } from "./bytes.ts";
import { isFolder } from "./listing.ts";
import { RecordCache } from "./record-cache.ts";

/**
 * Results that a later build of the same source folder may reuse, in `node_modules/.cache/moonc`. A project without
 * `node_modules` has none. Whatever is damaged, or was written by another installation, reads as absent.
 */
export class DiskCache {
  readonly #folder: string | undefined;
  readonly #installation: string;

  constructor(sourceRoot: string) {
    this.#folder = cacheFolder(sourceRoot, contentHash(sourceRoot).slice(0, 12));
    const { mtimeMs, ctimeMs } = statSync(import.meta.filename);
    this.#installation = `${import.meta.filename} ${mtimeMs} ${ctimeMs}`;
  }

  /** Reads an entry. Its type is not checked: the caller must name the one that it wrote. */
  read<Value>(name: string): Value | undefined {
    if (this.#folder === undefined) return undefined;
    try {
      const text = readFileSync(join(this.#folder, name), "utf8");
      const json = text.slice(text.indexOf("\n") + 1);
      return text.startsWith(`${this.#checksum(json)}\n`)
        ? ((JSON.parse(json) as Value | null) ?? undefined)
        : undefined;
    } catch {
      return undefined;
    }
  }

  /** Writes an entry of plain JSON. A failed write is ignored. */
  write(name: string, value: unknown): void {
    if (this.#folder === undefined) return;
    const json = JSON.stringify(value ?? null);
    const draft = join(this.#folder, `${name}.${process.pid}`);
    try {
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(draft, `${this.#checksum(json)}\n${json}`);
      renameSync(draft, join(this.#folder, name));
    } catch {
      if (isFolder(this.#folder)) rmSync(draft, { force: true });
    }
  }

  /** For what is too large to be read as one value. */
  records(name: string): RecordCache | undefined {
    return this.#folder === undefined ? undefined : new RecordCache(join(this.#folder, name), this.#installation);
  }

  #checksum(json: string): string {
    return contentHash(this.#installation + json);
  }
}

/** `node_modules/.cache/moonc/NAME`; `undefined` for a project without `node_modules`. */
export function cacheFolder(sourceRoot: string, name: string): string | undefined {
  const modules = [sourceRoot, dirname(sourceRoot)].map((folder) => join(folder, "node_modules")).find(isFolder);
  return modules && join(modules, ".cache", "moonc", name);
}
