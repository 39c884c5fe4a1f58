import { isUtf8 } from "node:buffer";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { type SourceFile, normalizeText } from "../../diagnostics/source.ts";
import { FILE_START, fileAt } from "./locations.ts";

/** Reads UTF-8 and UTF-16, with or without a byte order mark, and with any line ends. */
export function decodeSource(path: string, bytes: Buffer): SourceFile | Diagnostic {
  const notText = (cause: string): Diagnostic => diagnose(fileAt(path), FILE_START, "file_not_text", cause);
  if (bytes.length >= 4 && [0xfffe0000, 0x0000feff].includes(bytes.readUInt32BE())) return notText("it is UTF-32");

  const order = utf16Order(bytes);
  if (order !== undefined) {
    if (bytes.length % 2 === 1) return notText("it is UTF-16, and ends in the middle of a character");
    const littleEndian = order === "little" ? bytes : Buffer.from(bytes).swap16();
    return { path, text: normalizeText(littleEndian.toString("utf16le")) };
  }
  if (isUtf8(bytes)) return { path, text: normalizeText(bytes.toString()) };
  if (bytes.includes(0)) return notText("it holds binary data");

  const lossy = bytes.toString();
  const reencoded = Buffer.from(lossy);
  let firstBad = reencoded.findIndex((byte, index) => byte !== bytes[index]);
  // An invalid byte may equal the first byte of its replacement character, so step back to that character's start.
  while ((reencoded[firstBad]! & 0xc0) === 0x80) firstBad--;
  const start = normalizeText(bytes.toString("utf8", 0, firstBad)).length;
  const byte = `0x${bytes[firstBad]!.toString(16).toUpperCase()}`;
  return diagnose({ path, text: normalizeText(lossy) }, { start, end: start + 1 }, "file_encoding", byte);
}

function utf16Order(bytes: Buffer): "little" | "big" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "little";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "big";
  // With no byte order mark, guess: source text is largely ASCII, in which every other byte of UTF-16 is zero.
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0)) return undefined;
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const even = zeros(0);
  const odd = zeros(1);
  if (Math.max(even, odd) < sample.length / 8) return undefined;
  if (odd > even * 4) return "little";
  return even > odd * 4 ? "big" : undefined;
}
