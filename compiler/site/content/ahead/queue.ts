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

/** The main thread's end. It never waits: it does a job itself if it needs the result before the other thread has come to it. */
export class RenderQueue {
  readonly #setup: ThreadSetup;
  #worker: Worker | undefined;
  readonly #port: MessagePort;
  readonly #indexes = new Map<string, number>();
  /** By their number. One that this thread has tried to take is gone. */
  readonly #untried: (MarkdownJob | undefined)[] = [];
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
    this.#untried[entry[0]] = job;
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
    this.#tryJob(index);
    // If the other thread has it in hand, there is time for others.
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

  /** Tries the last job. Gives false if none is left. */
  #help(): boolean {
    if (this.#untried.length === 0) return false;
    this.#tryJob(this.#untried.length - 1);
    this.#untried.pop();
    return true;
  }

  /** Does a job, unless the other thread has taken it. */
  #tryJob(index: number): void {
    const job = this.#untried[index];
    if (!job) return;
    this.#untried[index] = undefined;
    const { taken, settings } = this.#setup;
    if (takeJob(taken, index)) this.#results.set(index, renderUnlinked(job, settings));
  }
}
