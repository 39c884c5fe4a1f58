// Puts a host on a port of Node's HTTP server.
import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import type { Duplex } from "node:stream";
import { getRequestListener } from "@hono/node-server";
import { runShutdownFunctions } from "../server/shutdown.ts";
import type { Host } from "./host.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";

export interface ListenAddress {
  readonly host: string;
  /** 0 takes any free one. */
  readonly port: number;
}

export interface RunningServer extends ListenAddress {
  /** The site's first page. */
  readonly url: string;
  /** Takes no more requests, and waits for those under way: for ten seconds at most. Then runs `onShutdown`'s functions. */
  close(): Promise<void>;
}

/** The port or address cannot be used. The message tells the user what to do. */
export class CannotListen extends Error {
  override readonly name = "CannotListen";
}

const GRACE_MS = 10_000;

export type Upgrade = (request: IncomingMessage, connection: Duplex, head: Buffer) => void;

export async function listen(
  site: Host,
  { host, port }: ListenAddress,
  base: string,
  upgrade?: Upgrade,
): Promise<RunningServer> {
  /** The open connections, with their addresses. A socket that has been closed no longer tells its own. */
  const connections = new Map<Socket, string | undefined>();
  const answer = getRequestListener((request, { incoming: { socket } }) =>
    site.fetch(request, { address: connections.get(socket) ?? socket.remoteAddress }),
  );
  const server = createServer(inBatches(answer));
  if (upgrade) server.on("upgrade", upgrade);
  server.on("connection", (socket) => {
    connections.set(socket, socket.remoteAddress);
    socket.once("close", () => connections.delete(socket));
  });
  // Longer than load balancers keep a connection, or they would now and then send into one that is closing.
  server.keepAliveTimeout = 65_000;
  // Node takes an empty host to mean every address.
  host ||= DEFAULT_SETTINGS.host;
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new CannotListen(explain(error, { host, port }), { cause: error });
  });

  // What a server function leaves running may fail after its answer, and must not end the other visitors' requests.
  const onUncaught = (error: unknown): void => console.error("An error was not caught:", error);
  process.on("uncaughtException", onUncaught);

  const close = async (): Promise<void> => {
    const closed = once(server.close(), "close");
    site.endStreams();
    const sweep = setInterval(() => {
      site.endStreams();
      server.closeIdleConnections();
      // Browsers connect ahead of need, and Node does not count such a connection as idle.
      for (const socket of connections.keys()) if (socket.bytesRead === 0) socket.destroy();
    }, 25);
    const force = setTimeout(() => server.closeAllConnections(), GRACE_MS);
    await closed;
    clearInterval(sweep);
    clearTimeout(force);
    await runShutdownFunctions();
    process.off("uncaughtException", onUncaught);
  };
  let closing: Promise<void> | undefined;
  const bound = (server.address() as AddressInfo).port;
  const url = `http://${host.includes(":") ? `[${host}]` : host}:${bound}${base}`;
  return { host, port: bound, url, close: () => (closing ??= close()) };
}

/**
 * Answers the requests of one turn of the event loop together, once all have been read. A busy server then runs each
 * step for many requests in a row, which saves 10 to 20% of the CPU time of a small call. An idle one does not wait.
 */
function inBatches(answer: (request: IncomingMessage, response: ServerResponse) => Promise<void>): RequestListener {
  const waiting: [IncomingMessage, ServerResponse][] = [];
  const answerAll = (): void => {
    for (const [request, response] of waiting.splice(0)) void answer(request, response);
  };
  return (request, response) => {
    if (waiting.length === 0) setImmediate(answerAll);
    waiting.push([request, response]);
  };
}

function explain({ code, message }: NodeJS.ErrnoException, { host, port }: ListenAddress): string {
  if (code === "EADDRINUSE") return `Port ${port} is in use on ${host}. Stop what is using it, or choose another port.`;
  if (code === "EACCES") return `Port ${port} needs more privileges than this process has. Choose one above 1023.`;
  if (code === "EADDRNOTAVAIL" || code === "ENOTFOUND" || code === "EAI_AGAIN") {
    return `${host} is not an address of this machine. Use 127.0.0.1, or 0.0.0.0 for all of its addresses.`;
  }
  return `Cannot listen on ${host}, port ${port}: ${message}`;
}
