// Making a folder and a file takes longer than rendering the page, so a large site is written from two threads.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { PendingFile, WriteFailure } from "./stager.ts";

export interface WriterSetup {
  readonly staging: string;
  readonly out: string;
  readonly port: MessagePort;
  /** How many more batches the thread will take. It is 0 until the thread has started. */
  readonly room: Int32Array;
}

/** The most batches that may wait for the thread. This bounds the memory that pages take. */
export const QUEUE_LENGTH = 4;
const TIMEOUT_MS = 120_000;

/** The main thread's end. Nothing here waits for the event loop, which a build's rendering never returns to. */
export class SecondWriter {
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #room = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  #wasUsed = false;

  constructor(staging: string, out: string) {
    const { port1, port2 } = new MessageChannel();
    const workerData: WriterSetup = { staging, out, port: port2, room: this.#room };
    this.#port = port1;
    this.#worker = new Worker(new URL("./second-writer-thread.js", import.meta.url), {
      workerData,
      transferList: [port2],
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    // A thread that does not start never has room, and the main thread writes everything.
    this.#worker.on("error", () => {}).unref();
  }

  /** Hands a batch to the thread. Returns false if its queue is full; the caller then writes the batch itself. */
  offer(batch: readonly PendingFile[]): boolean {
    if (Atomics.load(this.#room, 0) === 0) return false;
    Atomics.sub(this.#room, 0, 1);
    this.#port.postMessage(batch);
    this.#wasUsed = true;
    return true;
  }

  /** Waits for what was offered, and ends the thread. Gives its first failure. */
  finish(): WriteFailure | undefined {
    try {
      while (this.#wasUsed) {
        const room = Atomics.load(this.#room, 0);
        if (room >= QUEUE_LENGTH) break;
        if (Atomics.wait(this.#room, 0, room, TIMEOUT_MS) !== "timed-out") continue;
        return { file: "", code: "ETIMEDOUT", message: "the disk does not answer" };
      }
      return receiveMessageOnPort(this.#port)?.message as WriteFailure | undefined;
    } finally {
      void this.#worker.terminate();
    }
  }
}
