import type { RunningServer } from "./listen.ts";

/** Resolves once a signal has asked for a stop and the server has made it. A second signal does not wait. */
export function untilStopped(server: RunningServer): Promise<void> {
  return new Promise((resolve) => {
    let isStopping = false;
    const stop = (): void => {
      if (isStopping) resolve();
      void server.close().then(resolve);
      isStopping = true;
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}
