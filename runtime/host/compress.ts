import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

export type Encoding = "br" | "gzip";

/** Below this size, the headers cost more than compression saves. */
const MIN_BYTES = 256;

export function isCompressible(type: string, size: number): boolean {
  return size >= MIN_BYTES && /^text\/|json|xml|javascript|wasm|font\/[ot]tf|icon/.test(type);
}

export function preferredEncoding(request: Request): Encoding | undefined {
  const weights = new Map<string, number>();
  for (const entry of request.headers.get("accept-encoding")?.toLowerCase().split(",") ?? []) {
    const [name = "", weight = "q=1"] = entry.split(";").map((part) => part.trim());
    weights.set(name, Number(weight.slice("q=".length)));
  }
  const [br = 0, gzipped = 0] = ["br", "gzip"].map((name) => weights.get(name) ?? weights.get("*"));
  if (br > 0 && br >= gzipped) return "br";
  return gzipped > 0 ? "gzip" : undefined;
}

/** Compresses a body. If it `isKept`, it will be sent many times, which is worth a higher quality. */
export function compress(bytes: Uint8Array, encoding: Encoding, isKept: boolean): Promise<Buffer<ArrayBuffer>> {
  if (encoding === "gzip") return promisify(gzip)(bytes);
  const quality = isKept && bytes.length < 100_000 ? 11 : 5;
  return promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: quality } });
}
