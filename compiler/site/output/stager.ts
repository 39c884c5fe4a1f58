import { chmodSync, constants, copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { makeFolders } from "../project/disk.ts";

/** A file on its way to the output. Its name has `/` between its parts, which every system accepts. */
export interface PendingFile {
  readonly file: string;
  readonly content: string | Uint8Array | { readonly copyOf: string };
  /** The last build wrote a file of this name. */
  readonly isKnown: boolean;
}

/** A file that could not be written. Plain data, so that it can cross threads. */
export interface WriteFailure {
  readonly file: string;
  readonly code: string | undefined;
  readonly message: string;
}

const MAX_COMPARED_BYTES = 50e6;

/** Writes files to the staging folder, unless the output has them already. It stops at its first failure. */
export class Stager {
  failure: WriteFailure | undefined;
  readonly #staging: string;
  readonly #out: string;
  #lastFolder: string | undefined;

  constructor(staging: string, out: string) {
    this.#staging = staging;
    this.#out = out;
  }

  stage({ file, content, isKnown }: PendingFile): void {
    if (this.failure || (isKnown && this.#isUnchanged(file, content))) return;
    try {
      const path = `${this.#staging}/${file}`;
      const folder = path.slice(0, path.lastIndexOf("/"));
      if (folder !== this.#lastFolder) makeFolders(folder);
      this.#lastFolder = folder;
      if (typeof content === "string" || content instanceof Uint8Array) writeFileSync(path, content);
      else copy(content.copyOf, path);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      this.failure = { file, code, message };
    }
  }

  /**
   * Whether the output has this content already. Skipping the write is faster, and keeps the file's time for upload
   * tools.
   */
  #isUnchanged(file: string, content: PendingFile["content"]): boolean {
    const path = `${this.#out}/${file}`;
    try {
      if (typeof content === "string") return readFileSync(path).equals(Buffer.from(content));
      if (content instanceof Uint8Array) return readFileSync(path).equals(content);
      const { size } = statSync(path);
      const mayBeSame = size < MAX_COMPARED_BYTES && size === statSync(content.copyOf).size;
      return mayBeSame && readFileSync(path).equals(readFileSync(content.copyOf));
    } catch {
      return false;
    }
  }
}

function copy(from: string, to: string): void {
  copyFileSync(from, to, constants.COPYFILE_FICLONE);
  // A copy keeps its mode, and a web server could not read a private file.
  if ((statSync(from).mode & 0o644) !== 0o644) chmodSync(to, 0o644);
}
