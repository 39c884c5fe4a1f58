// Sends files with ETags, compression and ranges, and keeps the small ones in memory.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { Readable } from "node:stream";
import { LruCache } from "../server/lru-cache.ts";
import { currentScope } from "../server/request.ts";
import { compress, type Encoding, isCompressible, preferredEncoding } from "./compress.ts";
import { contentType } from "./content-type.ts";
import type { FoundFile } from "./find-file.ts";

interface Representation {
  readonly bytes: Buffer<ArrayBuffer>;
  readonly tag: string;
}

/** In bytes. Larger files are streamed as they are. */
const MAX_CACHED_FILE = 4_000_000;
const CACHE_BYTES = 64_000_000;
const HASHED_FOLDER = "hashed/";

export class FileSender {
  readonly #kept = new LruCache<Promise<Representation>>(CACHE_BYTES);

  async send(request: Request, file: FoundFile, status = 200): Promise<Response> {
    const { size, mtimeMs } = file.stats;
    const type = contentType(file.name);
    const isKept = size <= MAX_CACHED_FILE;
    const varies = isKept && isCompressible(type, size);
    const wantedRange = status === 200 ? request.headers.get("range") : null;
    const encoding = varies && !wantedRange ? preferredEncoding(request) : undefined;
    const kept = isKept ? await this.#represent(file, encoding) : undefined;
    const tag = kept?.tag ?? `"${size.toString(36)}-${Math.round(mtimeMs).toString(36)}"`;
    // Middleware that has looked at the visitor may be guarding the file, which a shared cache would undo.
    const exchange = currentScope()?.exchange;
    if (exchange) exchange.isFile = true;
    const audience = exchange?.isPersonal ? "private" : "public";
    const lifetime = file.name.startsWith(HASHED_FOLDER) ? "max-age=31536000, immutable" : "no-cache";
    const headers: Record<string, string> = {
      "cache-control": `${audience}, ${lifetime}`,
      ...(status === 200 && { etag: tag, "accept-ranges": "bytes" }),
      ...(varies && { vary: "accept-encoding" }),
    };
    if (status === 200 && isKnown(request, tag)) return new Response(null, { status: 304, headers });

    const length = kept?.bytes.length ?? size;
    const range = (request.headers.get("if-range") ?? tag) === tag ? parseRange(wantedRange, length) : undefined;
    if (range === "unsatisfiable") return rangeRefusal(length);
    const [start, end] = range ?? [0, length - 1];
    Object.assign(headers, {
      "content-type": type,
      "content-length": String(end - start + 1),
      "x-content-type-options": "nosniff",
      ...(encoding && { "content-encoding": encoding }),
      ...(range && { "content-range": `bytes ${start}-${end}/${length}` }),
    });
    const stream = (): ReadableStream => Readable.toWeb(createReadStream(file.path, { start, end })) as ReadableStream;
    const body = request.method === "HEAD" ? null : (kept?.bytes.subarray(start, end + 1) ?? stream());
    return new Response(body, { status: range ? 206 : status, headers });
  }

  #represent({ path, stats }: FoundFile, encoding: Encoding | undefined): Promise<Representation> {
    const key = `${encoding} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${path}`;
    const known = this.#kept.get(key)?.value;
    if (known) return known;
    const made = readFile(path).then(async (bytes) => ({
      // The ETag is made from the content, so that all servers of one site agree on it.
      tag: `"${createHash("sha1").update(bytes).digest("base64url").slice(0, 16)}${encoding ? `-${encoding}` : ""}"`,
      bytes: encoding ? await compress(bytes, encoding, true) : bytes,
    }));
    this.#kept.set(key, made, Infinity, stats.size + 1000);
    made.catch(() => this.#kept.delete(key));
    return made;
  }
}

/** Answers with bytes from memory, or with the range of them that is asked for. Safari plays no video without that. */
export function sendBytes(request: Request, bytes: Uint8Array, headers: Record<string, string>): Response {
  const { length } = bytes;
  const range = request.headers.has("if-range") ? undefined : parseRange(request.headers.get("range"), length);
  if (range === "unsatisfiable") return rangeRefusal(length);
  const [start, end] = range ?? [0, length - 1];
  return new Response(bytes.subarray(start, end + 1) as BodyInit, {
    status: range ? 206 : 200,
    headers: {
      ...headers,
      "accept-ranges": "bytes",
      ...(range && { "content-range": `bytes ${start}-${end}/${length}` }),
    },
  });
}

function rangeRefusal(length: number): Response {
  return new Response(null, { status: 416, headers: { "content-range": `bytes */${length}` } });
}

function isKnown(request: Request, tag: string): boolean {
  const known = request.headers.get("if-none-match")?.split(",") ?? [];
  return known.some((entry) => [tag, `W/${tag}`, "*"].includes(entry.trim()));
}

/** The first and last byte of a `Range` header. One that names several ranges, or none, is ignored. */
function parseRange(header: string | null, size: number): [number, number] | "unsatisfiable" | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if ((!first && !last) || (first && last && Number(last) < Number(first))) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  if (start >= size) return "unsatisfiable";
  const end = first && last ? Math.min(Number(last), size - 1) : size - 1;
  return [start, end];
}
