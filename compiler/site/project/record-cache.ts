import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import type * as Zlib from "node:zlib";
import { requireLazily } from "./installation.ts";

const VERSION = 1;
const INDEX_LENGTH_BYTES = 4;
const WRITE_BYTES = 256 * 1024;

type Entry = readonly [key: string, offset: number, length: number, checksum: number];

interface Index {
  readonly version: number;
  readonly installation: string;
  readonly entries: readonly Entry[];
}

/**
 * Texts by key, which together may be as large as the site, so only their index is in memory. The file holds the texts,
 * the index as JSON, and the index's length. Each build writes a new one, with what it has used of the last.
 * Whatever is damaged reads as absent, and a cache that cannot be written is done without.
 */
export class RecordCache {
  readonly #path: string;
  readonly #draftPath: string;
  readonly #installation: string;
  #old: { readonly file: number; readonly entries: ReadonlyMap<string, Entry> } | undefined;
  #hasLooked = false;
  readonly #entries = new Map<string, Entry>();
  #draft: number | undefined;
  #isWritable = true;
  #unwritten: Buffer[] = [];
  #size = 0;
  #writtenSize = 0;

  constructor(path: string, installation: string) {
    this.#path = path;
    this.#draftPath = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
    this.#installation = installation;
  }

  /** Whether the last build has left anything. */
  get hasEntries(): boolean {
    if (!this.#hasLooked) this.#openOld();
    return (this.#old?.entries.size ?? 0) > 0;
  }

  /** What `accept` makes of the last build's text. If that is anything, the text is kept for the next build. */
  reuse<Value>(key: string, accept: (text: string) => Value | undefined): Value | undefined {
    if (!this.#hasLooked) this.#openOld();
    const entry = this.#old?.entries.get(key);
    if (!entry) return undefined;
    const [, offset, length, checksum] = entry;
    const bytes = readAt(this.#old!.file, offset, length);
    const value = bytes && checksumOf(bytes) === checksum ? accept(bytes.toString()) : undefined;
    if (value !== undefined) this.#append(key, bytes!, checksum);
    return value;
  }

  add(key: string, text: string): void {
    const bytes = Buffer.from(text);
    this.#append(key, bytes, checksumOf(bytes));
  }

  /** Makes what was added or reused the next build's. */
  commit(): void {
    if (this.#entries.size === 0) return;
    const index: Index = { version: VERSION, installation: this.#installation, entries: [...this.#entries.values()] };
    const json = Buffer.from(JSON.stringify(index));
    const length = Buffer.alloc(INDEX_LENGTH_BYTES);
    length.writeUInt32LE(json.length);
    this.#unwritten.push(json, length);
    this.#flush();
    this.#closeFiles();
    this.#attempt(() => {
      renameSync(this.#draftPath, this.#path);
      // The drafts of builds that were killed.
      for (const name of readdirSync(dirname(this.#path))) {
        if (name.startsWith(`${basename(this.#path)}.`)) rmSync(join(dirname(this.#path), name));
      }
    });
  }

  /** Call it whatever happens. */
  close(): void {
    this.#closeFiles();
    this.#isWritable = false;
    try {
      if (this.#entries.size > 0) rmSync(this.#draftPath, { force: true });
    } catch {
      // Its folder could not be made.
    }
  }

  #openOld(): void {
    this.#hasLooked = true;
    let file: number | undefined;
    try {
      file = openSync(this.#path, "r");
      const indexEnd = fstatSync(file).size - INDEX_LENGTH_BYTES;
      const length = readAt(file, indexEnd, INDEX_LENGTH_BYTES)!.readUInt32LE();
      const index = JSON.parse(readAt(file, indexEnd - length, length)!.toString()) as Index;
      const isOurs = index.version === VERSION && index.installation === this.#installation;
      this.#old = { file, entries: new Map(isOurs ? index.entries.map((entry) => [entry[0], entry]) : []) };
    } catch {
      if (file !== undefined) closeSync(file);
    }
  }

  #append(key: string, bytes: Buffer, checksum: number): void {
    if (!this.#isWritable || this.#entries.has(key)) return;
    this.#entries.set(key, [key, this.#size, bytes.length, checksum]);
    this.#unwritten.push(bytes);
    this.#size += bytes.length;
    if (this.#size - this.#writtenSize >= WRITE_BYTES) this.#flush();
  }

  #flush(): void {
    this.#attempt(() => {
      if (this.#draft === undefined) mkdirSync(dirname(this.#path), { recursive: true });
      this.#draft ??= openSync(this.#draftPath, "w");
      writeFileSync(this.#draft, Buffer.concat(this.#unwritten));
    });
    this.#unwritten = [];
    this.#writtenSize = this.#size;
  }

  #attempt(write: () => void): void {
    try {
      if (this.#isWritable) write();
    } catch {
      this.close();
    }
  }

  #closeFiles(): void {
    for (const file of [this.#old?.file, this.#draft]) if (file !== undefined) closeSync(file);
    this.#old = this.#draft = undefined;
  }
}

/** `undefined` if the file has no such bytes. */
function readAt(file: number, offset: number, length: number): Buffer | undefined {
  try {
    if (offset < 0) return undefined;
    const bytes = Buffer.allocUnsafe(length);
    return readSync(file, bytes, 0, length, offset) === length ? bytes : undefined;
  } catch {
    return undefined;
  }
}

let zlib: typeof Zlib | undefined;

function checksumOf(bytes: Buffer): number {
  return (zlib ??= requireLazily("node:zlib") as typeof Zlib).crc32(bytes);
}
