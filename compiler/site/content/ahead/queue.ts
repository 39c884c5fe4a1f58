// Parsing and highlighting are most of a Markdown site's build, so a second thread does them ahead of the pages.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { type MarkdownJob, renderUnlinked, type UnlinkedSettings } from "./unlinked.ts";

export interface ThreadSetup {
  readonly settings: UnlinkedSettings;
  readonly port: MessagePort;
  /** For each job, whether either thread has taken it. */
  readonly taken: Uint8Array;
}

/** Jobs or their results, by the number of the job. */
export type Batch<Item> = [index: number, item: Item][];

const JOBS_PER_BATCH = 32;
/** In characters. The jobs and their results wait in memory, so the rest of a larger site is left to the main thread. */
const MAX_TEXT = 16e6;

/** True for the one thread that is to do this job. */
export const takeJob = (taken: Uint8Array, index: number): boolean => Atomics.exchange(taken, index, 1) === 0;

/** The main thread's end. It never waits: while the other thread is behind, it takes jobs from the end of the queue. */
export class RenderQueue {
  readonly #setup: ThreadSetup;
  #worker: Worker | undefined;
  readonly #port: MessagePort;
  readonly #indexes = new Map<string, number>();
  /** The jobs that this thread has not tried to take yet. */
  readonly #untried: Batch<MarkdownJob> = [];
  readonly #results = new Map<number, string | undefined>();
  #unsent: Batch<MarkdownJob> = [];
  #count = 0;
  #room = MAX_TEXT;

  /** `capacity`: the most jobs that will be added. */
  constructor(settings: UnlinkedSettings, capacity: number) {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    this.#setup = { settings, port: port2, taken: new Uint8Array(new SharedArrayBuffer(capacity)) };
  }

  add(job: MarkdownJob): void {
    if (this.#count === this.#setup.taken.length || (this.#room -= job.file.text.length) < 0) return;
    const entry: Batch<MarkdownJob>[number] = [this.#count++, job];
    this.#indexes.set(job.file.path, entry[0]);
    this.#untried.push(entry);
    if (this.#unsent.push(entry) === JOBS_PER_BATCH || !this.#worker) this.send();
  }

  /** Hands over the jobs that wait for their batch to fill. Call it after the last. */
  send(): void {
    if (this.#unsent.length === 0) return;
    this.#worker ??= this.#startThread();
    this.#port.postMessage(this.#unsent);
    this.#unsent = [];
  }

  /** Gives a file's result once. `undefined` means that the caller has to render it. */
  take(path: string): string | undefined {
    const index = this.#indexes.get(path);
    if (index === undefined) return undefined;
    this.#indexes.delete(path);
    while (!this.#results.has(index) && (this.#receive() || this.#help()));
    const result = this.#results.get(index);
    this.#results.delete(index);
    return result;
  }

  close(): void {
    void this.#worker?.terminate();
  }

  #startThread(): Worker {
    const workerData = this.#setup;
    const worker = new Worker(new URL("./thread.js", import.meta.url), { workerData, transferList: [workerData.port] });
    // If the thread fails, this one comes to do all that is left.
    worker.on("error", () => {}).unref();
    return worker;
  }

  #receive(): boolean {
    const batch = receiveMessageOnPort(this.#port)?.message as Batch<string | undefined> | undefined;
    for (const [index, result] of batch ?? []) this.#results.set(index, result);
    return batch !== undefined;
  }

  /** Does the last job, unless the other thread has taken it. Gives false if no job is left. */
  #help(): boolean {
    const [index, job] = this.#untried.pop() ?? [];
    if (index === undefined) return false;
    const { taken, settings } = this.#setup;
    if (takeJob(taken, index)) this.#results.set(index, renderUnlinked(job!, settings));
    return true;
  }
}
