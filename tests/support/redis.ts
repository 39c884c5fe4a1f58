import { type Listening, freePort, startProcess, whenListening } from "./processes.ts";

/** An empty Redis on a loopback port, which keeps nothing on disk. The caller stops it. */
export async function startRedis(port?: number): Promise<Listening & { url: string }> {
  port ??= await freePort();
  const running = startProcess("redis-server", ["--bind", "127.0.0.1", "--port", String(port), "--save", ""]);
  return { ...(await whenListening(running, port)), url: `redis://127.0.0.1:${port}` };
}
