// A loop that never ends also stops every timer of its own thread, so another thread has to notice it.
import { Worker } from "node:worker_threads";
import { Stalled } from "./watchdog.ts";

export interface GuardSetup {
  /** Counts up for as long as the main thread's event loop turns. */
  readonly pulse: Int32Array;
  readonly seconds: number;
  /** Code to evaluate in the main thread, in the middle of whatever it is doing. */
  readonly alarm: string;
}

export const PULSE_MS = 250;
const ALARM = "lspa.hang";

/**
 * Calls `onHang` from inside code that has kept the thread for `seconds`; the error's stack leads there. Nothing can
 * stop that code but the end of the process. Gives the function that ends the watch.
 */
export function guardAgainstHangs(seconds: number, onHang: (error: Stalled) => void): () => void {
  const pulse = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const timer = setInterval(() => Atomics.add(pulse, 0, 1), PULSE_MS).unref();
  Reflect.set(globalThis, Symbol.for(ALARM), () => onHang(new Stalled(seconds)));
  const workerData: GuardSetup = { pulse, seconds, alarm: `globalThis[Symbol.for("${ALARM}")]?.()` };
  const worker = new Worker(new URL("./hang-guard-thread.js", import.meta.url), { workerData });
  // A Node without the inspector builds without this guard.
  worker.on("error", () => {}).unref();
  return () => {
    clearInterval(timer);
    Reflect.deleteProperty(globalThis, Symbol.for(ALARM));
    void worker.terminate();
  };
}
