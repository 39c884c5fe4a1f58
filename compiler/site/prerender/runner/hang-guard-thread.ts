// The thread of `guardAgainstHangs`: it interrupts the main thread through the inspector once that misses its pulse.
import { Session, url } from "node:inspector";
import { workerData } from "node:worker_threads";
import { type GuardSetup, PULSE_MS } from "./hang-guard.ts";

const { pulse, seconds, alarm } = workerData as GuardSetup;
const allowedMisses = Math.ceil((seconds * 1000) / PULSE_MS);
let lastPulse = -1;
let missed = 0;

setInterval(() => {
  const now = Atomics.load(pulse, 0);
  missed = now === lastPulse ? missed + 1 : 0;
  lastPulse = now;
  // A debugger's breakpoint is no hang.
  const isDebugged = url() !== undefined;
  if (missed !== allowedMisses + 1 || isDebugged) return;
  const session = new Session();
  session.connectToMainThread();
  session.post("Runtime.evaluate", { expression: alarm });
  session.disconnect();
}, PULSE_MS);
