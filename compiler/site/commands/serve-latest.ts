// Serves whichever build is in a folder. Each runs in a process of its own, so that its timers and connections end with it.
import cluster, { type Worker } from "node:cluster";
import { readFileSync, unwatchFile, watchFile } from "node:fs";
import { join, resolve } from "node:path";
import { type ListenAddress, CannotListen, type RunningServer } from "../../../runtime/host/listen.ts";
import { MANIFEST, readManifest } from "../output/manifest.ts";
import { SERVER_ENTRY, serverFolderOf } from "../output/server-folder.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { packageRoot } from "../project/installation.ts";
import type { StartOutcome } from "./serve-process.ts";
import { serveBuild } from "./serve.ts";

export interface ServeListener {
  /** A new build has taken over. */
  onRestart(url: string): void;
  /** A new build cannot start, and the one before goes on. */
  onFailure(error: unknown): void;
  /** The server's process has ended of its own accord. */
  onExit(status: number): void;
}

const POLL_MS = 200;

/** Serves a build, and each one that replaces it. Throws a `DiagnosticError` or a `CannotListen`. */
export async function serveLatest(
  folder: string,
  address: Partial<ListenAddress>,
  listener: ServeListener,
): Promise<RunningServer> {
  // Under a process manager's cluster, restarting is that manager's job.
  if (cluster.isWorker) return serveBuild(folder, address);
  const out = resolve(folder);
  const entry = join(serverFolderOf(out), SERVER_ENTRY);
  let served = fingerprintOf(out, entry);
  let current = await startProcess(out, address);
  let isClosed = false;
  let restarting = Promise.resolve();

  const follow = ({ worker }: ServerProcess): void => {
    worker.on("exit", (status: number | null, signal) => {
      // Ctrl-C reaches the whole group of processes, and is no failure.
      if (worker === current.worker && !isClosed) listener.onExit(status ?? (signal === "SIGINT" ? 0 : 1));
    });
  };
  const restart = async (): Promise<void> => {
    const built = fingerprintOf(out, entry);
    if (isClosed || built === served) return;
    served = built;
    // The cluster lets both listen on the port for a moment, so no request is refused.
    const old = current;
    current = await startProcess(out, address);
    follow(current);
    void old.close();
    listener.onRestart(current.url);
  };
  const onChange = (): void => {
    restarting = restarting.then(restart).catch((error: unknown) => listener.onFailure(error));
  };

  follow(current);
  const watched = [join(out, MANIFEST), entry];
  for (const path of watched) watchFile(path, { interval: POLL_MS }, onChange);
  // A build may have ended while the first process started.
  onChange();
  const close = async (): Promise<void> => {
    isClosed = true;
    for (const path of watched) unwatchFile(path, onChange);
    await restarting;
    await Promise.all(Object.values(cluster.workers ?? {}).map((worker) => stop(worker!)));
  };
  return { host: current.host, port: current.port, url: current.url, close };
}

interface ServerProcess extends RunningServer {
  readonly worker: Worker;
}

/** A text that changes when a build needs a new process. Pages and assets are read for each request. */
function fingerprintOf(out: string, entry: string): string {
  const settings = readManifest(out)?.serve;
  try {
    return JSON.stringify(settings) + (settings?.hasServer ? readFileSync(entry, "utf8") : "");
  } catch {
    return "";
  }
}

function startProcess(out: string, address: Partial<ListenAddress>): Promise<ServerProcess> {
  const exec = join(packageRoot, "lib", "compiler", "site", "commands", "serve-process.js");
  cluster.setupPrimary({ exec, args: [out, JSON.stringify(address)], serialization: "advanced" });
  const worker = cluster.fork();
  return new Promise((started, failed) => {
    worker.once("exit", () => failed(new CannotListen("The server ended before it listened.")));
    worker.on("message", ({ outcome }: { outcome?: StartOutcome }) => {
      // The site's own code may send messages too, as for a process manager.
      if (!outcome) return;
      if ("listening" in outcome) return started({ ...outcome.listening, worker, close: () => stop(worker) });
      failed(
        "diagnostics" in outcome ? new DiagnosticError(...outcome.diagnostics) : new CannotListen(outcome.cannotListen),
      );
      worker.process.kill("SIGKILL");
    });
  });
}

const stopping = new WeakMap<Worker, Promise<void>>();

function stop(worker: Worker): Promise<void> {
  if (worker.isDead()) return Promise.resolve();
  if (!stopping.has(worker)) {
    stopping.set(worker, new Promise((ended) => worker.once("exit", () => ended())));
    worker.process.kill("SIGTERM");
  }
  return stopping.get(worker)!;
}
