// Reads the body of a call or a form, and no more of it than its limit.
import { ActionError } from "../server/action-error.ts";
import { tooLarge } from "../server/body-limit.ts";
import type { Exchange } from "../server/request.ts";

/** Gives the limit of the function that a body is for, if it has one of its own. `start` is the body's first text. */
export type FindLimit = (start: string) => Promise<number | undefined>;

/** The bytes within which a large call must name its function. */
const START_LENGTH = 1024;
/** A client that has announced too much, and waits to hear whether it may send it, gets its answer after this. */
const START_TIMEOUT_MS = 2000;
const MAX_DISCARDED_BYTES = 64 * 2 ** 20;

export function readText(exchange: Exchange, findLimit: FindLimit): Promise<string> {
  const length = exchange.headers.get("content-length");
  if (length === null || !(Number(length) <= exchange.bodyLimit))
    return readBytes(exchange, findLimit).then((bytes) => new TextDecoder().decode(bytes));
  // The HTTP parser holds a body to its stated length, and this way of reading it is the quickest.
  exchange.bodySize = Number(length);
  return exchange.raw.text().catch(refuseUnread);
}

export async function readForm(exchange: Exchange, findLimit: FindLimit): Promise<FormData> {
  const headers = { "content-type": exchange.headers.get("content-type") ?? "" };
  const bytes = await readBytes(exchange, findLimit);
  const parts = await new Response(bytes, { headers }).formData().catch(() => {
    throw new ActionError("The body is not a valid form.");
  });
  const form = new FormData();
  for (const [name, value] of parts) form.append(name, typeof value === "string" ? value : withPlainName(value));
  return form;
}

export function parseJson(text: unknown): unknown {
  try {
    return JSON.parse(text as string);
  } catch {
    throw new ActionError("The body is not valid JSON.");
  }
}

/** Strips folders and control characters from an upload's name, which the client chooses. */
function withPlainName(file: File): File {
  const name = file.name
    .split(/[/\\]/)
    .at(-1)!
    .replace(/\p{Cc}/gu, "");
  const plain = file.name !== "" && /^[. ]*$/.test(name) ? "file" : name;
  return plain === file.name ? file : new File([file], plain, { type: file.type });
}

function refuseUnread(error: unknown): never {
  throw error instanceof ActionError ? error : new ActionError("The body cannot be read.");
}

async function readBytes(exchange: Exchange, findLimit: FindLimit): Promise<Buffer<ArrayBuffer>> {
  const announced = Number(exchange.headers.get("content-length")) || 0;
  const reader = exchange.raw.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  /** Stops at the body's end, or once it has more than `most` bytes. */
  const readPast = async (most: number): Promise<void> => {
    while (size <= most) {
      const { value } = (await reader?.read().catch(refuseUnread)) ?? {};
      if (!value) return;
      chunks.push(value);
      size += value.length;
    }
  };

  let limit = exchange.bodyLimit;
  if (announced <= limit) await readPast(limit);
  else await withTimeout(readPast(START_LENGTH), limit);
  if (Math.max(announced, size) > limit) {
    limit = (await findLimit(Buffer.concat(chunks, Math.min(size, START_LENGTH)).toString())) ?? limit;
    if (announced <= limit) await readPast(limit);
  }
  if (Math.max(announced, size) > limit) {
    discardRest(reader);
    throw tooLarge(limit);
  }
  exchange.bodySize = size;
  return Buffer.concat(chunks);
}

/**
 * Reads and drops the rest of a refused body. A client that is still sending would take a closed connection for a
 * failure, and never see the refusal.
 */
export function discardRest(reader: ReadableStreamDefaultReader<Uint8Array> | undefined): void {
  const discard = async (): Promise<void> => {
    for (let size = 0; size < MAX_DISCARDED_BYTES;) {
      const { value } = (await reader?.read()) ?? {};
      if (!value) return;
      size += value.length;
    }
  };
  discard().catch(() => {});
}

function withTimeout(reading: Promise<void>, limit: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(tooLarge(limit)), START_TIMEOUT_MS);
    void reading.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
