import { SOCKET_PATH, type ToPage, type ToServer } from "./protocol.ts";

const RETRY_MS = 500;
const MAX_UNSENT = 20;

let socket: WebSocket | undefined;
const unsent: ToServer[] = [];

export function send(message: ToServer): void {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
  else if (message.kind !== "showing" && unsent.length < MAX_UNSENT) unsent.push(message);
}

/** Stays connected, also through a restart of the server. */
export function connect(onOpen: () => void, onMessage: (message: ToPage) => void): void {
  const opened = new WebSocket(location.origin.replace("http", "ws") + SOCKET_PATH);
  socket = opened;
  opened.onopen = () => {
    onOpen();
    unsent.splice(0).forEach(send);
  };
  opened.onmessage = ({ data }: MessageEvent<string>) => onMessage(JSON.parse(data) as ToPage);
  opened.onclose = () => setTimeout(() => connect(onOpen, onMessage), RETRY_MS);
}
