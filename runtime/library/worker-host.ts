// The worker's side of `worker()`. The bundler makes a script that calls `host` with the job.

/** The second argument of a job. */
export interface WorkerJob<Progress = unknown, Message = unknown> {
  /** Sets `progress` on the page, and calls its `onProgress`. */
  readonly progress: (progress: Progress) => void;
  /** Takes what the page sends, those sent earlier included. They arrive while the job awaits something. */
  readonly onMessage: (listener: (message: Message) => unknown) => void;
  /** Waits for the next message. */
  readonly receive: () => Promise<Message>;
}

export type ToWorker = [kind: "run" | "message", value: unknown];
/** An error's name travels beside it, since cloning keeps only the built-in ones. */
export type FromWorker = [kind: "progress" | "result" | "error", value: unknown, errorName?: string];

type Job = (input: unknown, job: WorkerJob) => unknown;
type Listener = (message: unknown) => unknown;

/** The job is loaded after the listener is in place, as messages are lost while a module awaits at its top level. */
export function host(load: () => Promise<{ default: Job }>): void {
  const post = (...message: FromWorker): void => postMessage(message);
  const unread: unknown[] = [];
  const receivers: Listener[] = [];
  const listeners: Listener[] = [];

  const job: WorkerJob = {
    progress: (progress) => post("progress", progress),
    onMessage(listener) {
      listeners.push(listener);
      for (const message of unread.splice(0)) listener(message);
    },
    receive: () => new Promise((resolve) => (unread.length ? resolve(unread.shift()) : receivers.push(resolve))),
  };

  const fail = (error: unknown): void => {
    try {
      post("error", error, error instanceof Error ? error.name : undefined);
    } catch {
      // What was thrown cannot be cloned.
      post("error", Error(String(error)));
    }
  };
  // The page sees an uncaught error by itself, but not a rejection or a `close`. It ends the worker when told of one.
  addEventListener("unhandledrejection", (event) => (event.preventDefault(), fail(event.reason)));
  // The failure is reported later, since a job may call `close` just before it returns.
  globalThis.close = () => void setTimeout(fail, 0, Error("The worker ended before its job returned."));

  const run = async (input: unknown): Promise<void> => {
    try {
      post("result", await (await load()).default(input, job));
    } catch (error) {
      fail(error);
    }
  };

  addEventListener("message", ({ data: [kind, value] }: MessageEvent<ToWorker>) => {
    if (kind === "run") return void run(value);
    const takers = [...listeners, ...receivers.splice(0, 1)];
    if (!takers.length) unread.push(value);
    for (const take of takers) take(value);
  });
}
