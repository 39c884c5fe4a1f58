import { inBrowser } from "../shared/environment.ts";
import { copy } from "./copy.ts";
import { cells } from "./per-page.ts";
import { task } from "./task.ts";
import { toError } from "./to-error.ts";
import type { FromWorker, ToWorker, WorkerJob } from "./worker-host.ts";

export interface WorkerOptions<Progress> {
  onProgress?: (progress: Progress) => unknown;
}

export interface WorkerTask<Input, Result, Progress, Message> {
  /** Ends the run before, and starts another. Rejects with what the job throws; gives `undefined` if it is cancelled. */
  readonly run: (...input: undefined extends Input ? [input?: Input] : [input: Input]) => Promise<Result | undefined>;
  /** Sends a message to the job that is running, if any. */
  readonly send: (message: Message) => void;
  /** Terminates the worker, even in the middle of a loop. */
  readonly cancel: () => void;
  readonly pending: boolean;
  /** What the current or last run reported last. */
  readonly progress: Progress | undefined;
  readonly value: Result | undefined;
  readonly error: Error | undefined;
}

/** Runs the default export of a module in a Web Worker. Write the argument in place: `() => import("./job.ts")`. */
export function worker<Input, Result, Progress = unknown, Message = unknown>(
  job: () => Promise<{ default: (input: Input, job: WorkerJob<Progress, Message>) => Result }>,
  { onProgress }: WorkerOptions<Progress> = {},
): WorkerTask<Input, Awaited<Result>, Progress, Message> {
  // The bundler has put the URL of the worker's script in the function's place.
  const url: unknown = job;
  if (inBrowser && typeof url !== "string") throw Error('worker() needs `() => import("./file")`, written in place.');

  let thread: Worker | undefined;
  const reported = cells({ progress_: undefined as Progress | undefined });
  // Reactive objects are proxies, which cannot be posted.
  const post = (message: ToWorker): void => thread?.postMessage(copy(message));
  const report = (progress: Progress): void => {
    reported.progress_ = progress;
    onProgress?.(progress);
  };

  const running = task((signal, input: unknown, rethrow: (error: Error) => void) => {
    const started = (thread = new Worker(url as string, { type: "module" }));
    const end = (): void => {
      started.terminate();
      started.onmessage = started.onerror = null;
      if (thread === started) thread = undefined;
    };
    reported.progress_ = undefined;
    return new Promise<Awaited<Result>>((resolve, reject) => {
      signal.onabort = () => (end(), reject(signal.reason));
      started.onerror = (event) => (event.preventDefault(), reject(Error(event.message ?? "The worker did not load.")));
      started.onmessageerror = () => reject(Error("A message from the worker cannot be read."));
      started.onmessage = ({ data: [kind, value, name] }: MessageEvent<FromWorker>) => {
        if (kind === "result") resolve(value as Awaited<Result>);
        else if (kind === "error") reject(name ? Object.assign(toError(value), { name }) : value);
        else report(value as Progress);
      };
      post(["run", input]);
    })
      .catch((thrown: unknown) => {
        if (!signal.aborted) rethrow(toError(thrown));
        throw thrown;
      })
      .finally(end);
  });

  return {
    async run(...[input]): Promise<Awaited<Result> | undefined> {
      let failure: Error | undefined;
      const value = await running.run(input, (error) => (failure = error));
      if (failure) throw failure;
      return value;
    },
    send: (message) => post(["message", message]),
    cancel: running.cancel,
    get pending() {
      return running.pending;
    },
    get progress() {
      return reported.progress_;
    },
    get value() {
      return running.value;
    },
    get error() {
      return running.error;
    },
  };
}
