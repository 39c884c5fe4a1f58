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
import { crc32 } from "node:zlib";

const VERSION = 2;
const INDEX_LENGTH_BYTES = 4;
const BUFFER_BYTES = 256 * 1024;
/** While no more than this share of the texts differs, making those again is quicker than copying all the others. */
const TOLERATED_SHARE = 1 / 200;

type Entry = readonly [key: string, offset: number, length: number, checksum: number];

interface Index {
  readonly version: number;
  readonly installation: string;
  readonly entries: readonly Entry[];
}

/**
 * Texts by key, which together may be as large as the site, so only their index is in memory. The file holds the texts,
 * the index as JSON, and the index's length. A build writes a new one, with what it has used of the last.
 * Whatever is damaged reads as absent, and a cache that cannot be written is done without.
 */
export class RecordCache {
  readonly #path: string;
  readonly #draftPath: string;
  readonly #installation: string;
  #old: { readonly file: number; readonly entries: ReadonlyMap<string, Entry> } | undefined;
  #hasLooked = false;
  /** The part of the old file that was read last. */
  #window: { readonly offset: number; readonly bytes: Buffer } = { offset: 0, bytes: Buffer.alloc(0) };
  readonly #reused = new Set<Entry>();
  readonly #entries = new Map<string, Entry>();
  #draft: number | undefined;
  #isWritable = true;
  /** Texts are encoded straight into this, and written from it when it is full. */
  #buffer = Buffer.allocUnsafeSlow(BUFFER_BYTES);
  #buffered = 0;
  #writtenSize = 0;

  constructor(path: string, installation: string) {
    this.#path = path;
    this.#draftPath = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
    this.#installation = installation;
  }

  /** Whether the last build has left a text by this key. */
  has(key: string): boolean {
    return this.#oldEntry(key) !== undefined;
  }

  /** What `accept` makes of the last build's text. If that is anything, the text is kept for the next build. */
  reuse<Value>(key: string, accept: (text: string) => Value | undefined): Value | undefined {
    const entry = this.#oldEntry(key);
    if (!entry) return undefined;
    const bytes = this.#read(entry);
    const value = bytes && accept(bytes.toString());
    if (value !== undefined) this.#reused.add(entry);
    return value;
  }

  add(key: string, text: string): void {
    const bytes = this.#roomFor(Buffer.byteLength(text));
    bytes.write(text);
    this.#keep(key, bytes.length, crc32(bytes));
  }

  /** Makes what was added or reused the next build's, unless that is nearly what it has. */
  commit(): void {
    const unused = (this.#old?.entries.size ?? 0) - this.#reused.size;
    if (Math.max(this.#entries.size, unused) <= this.#reused.size * TOLERATED_SHARE) return;
    for (const entry of this.#reused) {
      const [key, , length, checksum] = entry;
      if (this.#read(entry)?.copy(this.#roomFor(length)) === length) this.#keep(key, length, checksum);
    }
    if (this.#entries.size === 0) return;
    const index: Index = { version: VERSION, installation: this.#installation, entries: [...this.#entries.values()] };
    const json = Buffer.from(JSON.stringify(index));
    const length = Buffer.alloc(INDEX_LENGTH_BYTES);
    length.writeUInt32LE(json.length);
    this.#flush();
    this.#write(Buffer.concat([json, length]));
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

  #oldEntry(key: string): Entry | undefined {
    if (!this.#hasLooked) this.#openOld();
    return this.#old?.entries.get(key);
  }

  #openOld(): void {
    this.#hasLooked = true;
    let file: number | undefined;
    try {
      file = openSync(this.#path, "r");
      const indexEnd = fstatSync(file).size - INDEX_LENGTH_BYTES;
      const length = readAt(file, indexEnd, INDEX_LENGTH_BYTES).readUInt32LE();
      const index = JSON.parse(readAt(file, indexEnd - length, length).toString()) as Index;
      const isOurs = index.version === VERSION && index.installation === this.#installation;
      this.#old = { file, entries: new Map(isOurs ? index.entries.map((entry) => [entry[0], entry]) : []) };
    } catch {
      if (file !== undefined) closeSync(file);
    }
  }

  /** The bytes hold until the next call. Texts are mostly asked for in the order of the file, so it then reads ahead. */
  #read([, offset, length, checksum]: Entry): Buffer | undefined {
    const start = offset - this.#window.offset;
    if (start < 0 || start + length > this.#window.bytes.length) {
      const isNext = start >= 0 && start <= this.#window.bytes.length;
      this.#window = { offset, bytes: readAt(this.#old!.file, offset, Math.max(length, isNext ? BUFFER_BYTES : 0)) };
    }
    const bytes = this.#window.bytes.subarray(offset - this.#window.offset).subarray(0, length);
    return bytes.length === length && crc32(bytes) === checksum ? bytes : undefined;
  }

  #roomFor(length: number): Buffer {
    if (this.#buffered + length > this.#buffer.length) this.#flush();
    if (length > this.#buffer.length) this.#buffer = Buffer.allocUnsafeSlow(length);
    return this.#buffer.subarray(this.#buffered, this.#buffered + length);
  }

  /** Keeps what was put into the last room. */
  #keep(key: string, length: number, checksum: number): void {
    if (!this.#isWritable || this.#entries.has(key)) return;
    this.#entries.set(key, [key, this.#writtenSize + this.#buffered, length, checksum]);
    this.#buffered += length;
  }

  #flush(): void {
    if (this.#buffered > 0) this.#write(this.#buffer.subarray(0, this.#buffered));
    this.#writtenSize += this.#buffered;
    this.#buffered = 0;
  }

  #write(bytes: Buffer): void {
    this.#attempt(() => {
      if (this.#draft === undefined) mkdirSync(dirname(this.#path), { recursive: true });
      this.#draft ??= openSync(this.#draftPath, "w");
      writeFileSync(this.#draft, bytes);
    });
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

/** Fewer bytes if the file ends sooner, and none if it cannot be read. */
function readAt(file: number, offset: number, length: number): Buffer {
  try {
    const bytes = Buffer.allocUnsafe(offset < 0 ? 0 : length);
    return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, offset));
  } catch {
    return Buffer.alloc(0);
  }
}
