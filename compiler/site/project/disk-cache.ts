import { createHash, type Hash } from "node:crypto";
import { closeSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { contentHash } from "./bytes.ts";
import { stringifyInPieces } from "./json-pieces.ts";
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
      const content = readFileSync(join(this.#folder, name));
      const json = content.subarray(0, content.lastIndexOf("\n"));
      const isIntact = content.toString("latin1", json.length + 1) === this.#checksum().update(json).digest("hex");
      return isIntact ? ((JSON.parse(json.toString()) as Value | null) ?? undefined) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Writes an entry of plain JSON. A failed write is ignored. */
  write(name: string, value: unknown): void {
    if (this.#folder === undefined) return;
    const draft = join(this.#folder, `${name}.${process.pid}`);
    try {
      mkdirSync(this.#folder, { recursive: true });
      this.#writeEntry(draft, value);
      renameSync(draft, join(this.#folder, name));
    } catch {
      if (isFolder(this.#folder)) rmSync(draft, { force: true });
    }
  }

  /** Whether an entry was written after each of these files was last saved. */
  isNewerThan(name: string, paths: () => readonly string[]): boolean {
    const timeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? NaN;
    try {
      const written = this.#folder === undefined ? NaN : timeOf(join(this.#folder, name));
      return written > 0 && paths().every((path) => timeOf(path) < written);
    } catch {
      return false;
    }
  }

  /** For what is too large to be read as one value. */
  records(name: string): RecordCache | undefined {
    return this.#folder === undefined ? undefined : new RecordCache(join(this.#folder, name), this.#installation);
  }

  /** An entry is a line of JSON, and then its checksum. */
  #writeEntry(path: string, value: unknown): void {
    const file = openSync(path, "w");
    try {
      const checksum = this.#checksum();
      // Three levels down, nothing is larger than what is known of one file.
      stringifyInPieces(value, 3, (piece) => {
        const bytes = Buffer.from(piece);
        checksum.update(bytes);
        writeFileSync(file, bytes);
      });
      writeFileSync(file, `\n${checksum.digest("hex")}`);
    } finally {
      closeSync(file);
    }
  }

  #checksum(): Hash {
    return createHash("sha256").update(this.#installation);
  }
}

/** `node_modules/.cache/moonc/NAME`; `undefined` for a project without `node_modules`. */
export function cacheFolder(sourceRoot: string, name: string): string | undefined {
  const modules = [sourceRoot, dirname(sourceRoot)].map((folder) => join(folder, "node_modules")).find(isFolder);
  return modules && join(modules, ".cache", "moonc", name);
}
