// JSON-RPC messages behind a `Content-Length` header, as TypeScript's API, its content mappers and editors send them.

const HEADER_END = "\r\n\r\n";

export function frame(message: object): string {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  return `Content-Length: ${Buffer.byteLength(body)}${HEADER_END}${body}`;
}

export class MessageReader<Message> {
  readonly #onMessage: (message: Message) => void;
  #chunks: Buffer[] = [];
  #size = 0;
  /** The length of the current body, once its header has been read. */
  #expected: number | undefined;

  constructor(onMessage: (message: Message) => void) {
    this.#onMessage = onMessage;
  }

  push(chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#size += chunk.length;
    while (this.#size >= (this.#expected ?? 1)) {
      const bytes = this.#chunks.length === 1 ? this.#chunks[0]! : Buffer.concat(this.#chunks);
      if (this.#expected === undefined) {
        const end = bytes.indexOf(HEADER_END);
        if (end < 0) return;
        this.#expected = Number(/content-length: *(\d+)/i.exec(bytes.toString("latin1", 0, end))?.[1] ?? 0);
        this.#keep(bytes.subarray(end + HEADER_END.length));
      } else {
        const body = bytes.toString("utf8", 0, this.#expected);
        this.#keep(bytes.subarray(this.#expected));
        this.#expected = undefined;
        if (body !== "") this.#onMessage(JSON.parse(body) as Message);
      }
    }
  }

  #keep(rest: Buffer): void {
    this.#chunks = [rest];
    this.#size = rest.length;
  }
}
