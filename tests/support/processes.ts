import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

export interface ProcessOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

export interface Outcome {
  /** null if a signal ended the process. */
  status: number | null;
  stdout: string;
  stderr: string;
  /** Both streams, in the order that they arrived. */
  text: string;
}

export interface Running {
  child: ChildProcess;
  /** What it has printed so far, on both streams. */
  text(): string;
  finished: Promise<Outcome>;
  stop(signal?: NodeJS.Signals): Promise<Outcome>;
}

export interface Listening extends Running {
  port: number;
  origin: string;
}

const STOP_GRACE_MS = 5000;

export function startProcess(command: string, args: string[], { cwd, env }: ProcessOptions = {}): Running {
  // The product runs as it does for users, unaware of the test runner and of CI.
  const plain = { NO_COLOR: "1", FORCE_COLOR: undefined, NODE_ENV: undefined, GITHUB_ACTIONS: undefined };
  const child = spawn(command, args, { cwd, env: { ...process.env, ...plain, ...env }, stdio: "pipe" });
  child.stdin.end();
  const printed = { stdout: "", stderr: "", text: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (chunk: string) => {
      printed[stream] += chunk;
      printed.text += chunk;
    });
  }
  const finished = once(child, "close").then(() => ({ status: child.exitCode, ...printed }));
  return {
    child,
    text: () => printed.text,
    finished,
    stop(signal = "SIGTERM") {
      child.kill(signal);
      const force = setTimeout(() => child.kill("SIGKILL"), STOP_GRACE_MS);
      return finished.finally(() => clearTimeout(force));
    },
  };
}

export async function freePort(): Promise<number> {
  const probe = createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address() as AddressInfo;
  await new Promise((closed) => probe.close(closed));
  return port;
}

function accepts(port: number): Promise<boolean> {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Waits until the process accepts connections on this loopback port. */
export async function whenListening(running: Running, port: number): Promise<Listening> {
  while (!(await accepts(port))) {
    const ended = await Promise.race([running.finished, sleep(40)]);
    if (ended) throw new Error(`The server ended before it listened:\n${ended.text}`);
  }
  return { ...running, port, origin: `http://127.0.0.1:${port}` };
}
