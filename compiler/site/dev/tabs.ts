// The open pages, each on a WebSocket. Event streams would use up a browser's six connections with six tabs.
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { type WebSocket, WebSocketServer } from "ws";
import type { ToPage, ToServer } from "../../../runtime/hot/protocol.ts";

const LARGEST_MESSAGE = 200_000;
const TEXT_FIELDS = {
  showing: ["path", "revision"],
  threw: ["summary", "stack"],
  changed: ["name", "stack"],
  mismatch: ["built", "computed", "stack"],
};

export class Tab {
  /** The page's path and query. Unknown until the page has sent it. */
  path: string | undefined;
  /** The last `problems` message, as JSON, so that it is not sent twice. */
  #shownProblems: string | undefined;
  readonly #socket: WebSocket;

  constructor(socket: WebSocket) {
    this.#socket = socket;
  }

  get pathname(): string | undefined {
    return this.path?.split("?")[0];
  }

  send(message: ToPage): void {
    const json = JSON.stringify(message);
    if (message.kind === "problems") {
      if (json === this.#shownProblems) return;
      this.#shownProblems = json;
    }
    this.#socket.send(json);
  }
}

export class Tabs {
  readonly all = new Set<Tab>();
  readonly #server = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  readonly #onMessage: (tab: Tab, message: ToServer) => void;

  constructor(onMessage: (tab: Tab, message: ToServer) => void) {
    this.#onMessage = onMessage;
  }

  accept(request: IncomingMessage, connection: Duplex, head: Buffer): void {
    this.#server.handleUpgrade(request, connection, head, (socket) => {
      const tab = new Tab(socket);
      this.all.add(tab);
      socket.on("close", () => this.all.delete(tab)).on("error", () => socket.terminate());
      socket.on("message", (data: Buffer) => {
        const message = readMessage(data.toString());
        if (message) this.#onMessage(tab, message);
      });
    });
  }

  close(): void {
    for (const socket of this.#server.clients) socket.terminate();
  }
}

function readMessage(json: string): ToServer | undefined {
  try {
    const message = JSON.parse(json) as ToServer;
    const isWhole = TEXT_FIELDS[message.kind].every((field) => typeof Reflect.get(message, field) === "string");
    return isWhole ? message : undefined;
  } catch {
    return undefined;
  }
}
