import { ActionError } from "../server/action-error.ts";

/** In bytes. */
const MAX_BODY = 2 ** 20;

const tooLarge = (): ActionError => new ActionError("The request is larger than 1 MB.", 413);

export function readBody(request: Request): Promise<string> {
  const length = request.headers.get("content-length");
  if (Number(length) > MAX_BODY) throw tooLarge();
  // The HTTP parser holds a body to its stated length. One without is counted as it comes.
  return (length === null ? readCounted(request) : request.text()).catch(refuseUnread);
}

export function parseBody(text: string): unknown {
  if (text.length > MAX_BODY) throw tooLarge();
  try {
    return JSON.parse(text);
  } catch {
    throw new ActionError("The body is not valid JSON.");
  }
}

function refuseUnread(error: unknown): never {
  throw error instanceof ActionError ? error : new ActionError("The body cannot be read.");
}

async function readCounted({ body }: Request): Promise<string> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let read = await reader?.read(); read?.value; read = await reader!.read()) {
    if ((size += read.value.length) > MAX_BODY) throw tooLarge();
    chunks.push(read.value);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}
